"""Which filing a change needs, whether an amendment is major, and whether a filing is routine."""

from filings.advice.amendment import AmendmentAdvice, amendment_advice
from filings.advice.processing import routine_advice
from filings.advice.result import Advice, Reason, RoutineAdvice
from filings.advice.which_filing import FilingAdvice, which_filing

__all__ = [
    "Advice",
    "AmendmentAdvice",
    "FilingAdvice",
    "Reason",
    "RoutineAdvice",
    "amendment_advice",
    "routine_advice",
    "which_filing",
]
