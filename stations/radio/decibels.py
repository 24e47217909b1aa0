"""Power, gain and density in decibels."""

import math

REFERENCE_BANDWIDTH_HZ = 4_000.0
MEGAHERTZ = 1_000_000.0


def to_decibels(ratio: float) -> float:
    """Valid for a ratio above zero. Watts give dBW."""
    return 10 * math.log10(ratio)


def from_decibels(decibels: float) -> float:
    """Infinite where the ratio is too large for a float."""
    try:
        return float(10 ** (decibels / 10))
    except OverflowError:
        return math.inf


def total_eirp_dbw(flange_power_w: float, gain_dbi: float) -> float:
    return to_decibels(flange_power_w) + gain_dbi


def flange_power_w(amplifier_power_w: float, line_loss_db: float) -> float:
    return amplifier_power_w * from_decibels(-line_loss_db)


def spreading_db(bandwidth_hz: float, reference_hz: float = REFERENCE_BANDWIDTH_HZ) -> float:
    """How far a flat carrier's density lies below its power. A narrower carrier gets none."""
    return to_decibels(max(bandwidth_hz / reference_hz, 1.0))


def average_density_dbw_4khz(eirp_dbw: float, bandwidth_hz: float) -> float:
    """The FCC's test of item E49: EIRP − 10 log(bandwidth / 4 kHz)."""
    return eirp_dbw - spreading_db(bandwidth_hz)


def rescaling_db(bandwidth_hz: float, reference_hz: float) -> float:
    """What to add to a density per 4 kHz to have it per `reference_hz`, for a flat carrier."""
    return spreading_db(min(bandwidth_hz, reference_hz))


def highest_eirp_dbw(
    input_limit_dbw: float, reference_hz: float, gain_dbi: float, bandwidth_hz: float
) -> float:
    """The EIRP at which a flat carrier just reaches a limit on density at the antenna's input."""
    return input_limit_dbw + gain_dbi + spreading_db(bandwidth_hz, reference_hz)
