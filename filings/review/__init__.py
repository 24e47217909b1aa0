"""Counsel's review: revisions, comments, redlines and approval."""
