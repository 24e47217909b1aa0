"""Exhibits: attached files, and those generated from the filing's own numbers."""
