"""The pre-filing checks: functions from an application and its rules to findings."""

from filings.checks.catalog import CATALOG
from filings.checks.check import Check, Finding, Severity
from filings.checks.run import run_checks

__all__ = ["CATALOG", "Check", "Finding", "Severity", "run_checks"]
