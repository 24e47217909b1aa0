"""Every check, in the order of the help page."""

from filings.checks import required
from filings.checks.check import Check

CATALOG: tuple[Check, ...] = (required.required_missing,)
