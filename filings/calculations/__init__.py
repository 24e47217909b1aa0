"""Values worked out from a row's other answers, offered beside the field."""

from filings.calculations.offers import Calculation, calculations_at

__all__ = ["Calculation", "calculations_at"]
