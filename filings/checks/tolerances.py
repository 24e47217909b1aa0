"""How far a stated value may lie from the calculated one. Filers round."""

ROUNDING_DB = 0.1
ESTIMATE_DB = 0.5
HEIGHT_M = 0.5


def exceeds(value: float, limit: float, tolerance: float = 0.0) -> bool:
    """A value exactly at the tolerance passes, whatever binary fractions make of it."""
    return round(value - limit, 6) > tolerance
