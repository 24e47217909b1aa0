"""Values worked out from a row's other answers, offered beside the field."""

from filings.calculations.calculation import Calculation
from filings.calculations.offers import calculations_at

__all__ = ["Calculation", "calculations_at"]
