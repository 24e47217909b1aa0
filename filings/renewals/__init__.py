"""Renewing many call signs at once, with one fee summary."""
