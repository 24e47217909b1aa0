"""The inputs of one study, refused if no real dish could have them."""

import math
from dataclasses import dataclass

from rfhazard.limits import HIGHEST_MHZ, LOWEST_MHZ
from stations.radio import aperture

# Far below any working dish; a lower figure means a slip that would understate the near field.
_LOWEST_EFFICIENCY = 0.1
_SIZES = (0.001, 1_000, "m")
_POWERS = (0.000_001, 100_000_000, "W")
_RANGES = {
    "diameter_m": ("The diameter", *_SIZES),
    "major_axis_m": ("The major axis", *_SIZES),
    "subreflector_diameter_m": ("The subreflector's diameter", *_SIZES),
    "feed_diameter_m": ("The feed's diameter", *_SIZES),
    "power_w": ("The power at the flange", *_POWERS),
    "amplifier_power_w": ("The amplifier's power", *_POWERS),
    "frequency_mhz": ("The frequency", LOWEST_MHZ, HIGHEST_MHZ, "MHz"),
    "gain_dbi": ("The gain", 0, 120, "dBi"),
    "efficiency": ("The efficiency", _LOWEST_EFFICIENCY, 1, ""),
}
_HINTS = {
    "W": " Enter watts, not decibels.",
    "MHz": " Enter megahertz: 14.25 GHz is 14250.",
    "": " Enter a fraction: 65% is 0.65.",
}


class StudyError(ValueError):
    """No study can be made. `field` names the input to correct."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True)
class Dish:
    """For an ellipse, `diameter_m` is that of the circle with the same area."""

    diameter_m: float
    frequency_mhz: float
    gain_dbi: float
    power_w: float
    efficiency: float | None = None
    major_axis_m: float | None = None
    subreflector_diameter_m: float | None = None
    feed_diameter_m: float | None = None
    amplifier_power_w: float | None = None

    def __post_init__(self) -> None:
        for field, (name, lowest, highest, unit) in _RANGES.items():
            value = getattr(self, field)
            if value is not None and not lowest <= value <= highest:
                bounds = f"{lowest:,f}".rstrip("0").rstrip(".") + f" and {highest:,} {unit}"
                message = f"{name} must be between {bounds.strip()}, not {value:g}."
                raise StudyError(field, message + _HINTS.get(unit, ""))
        for field in ("subreflector_diameter_m", "feed_diameter_m"):
            if (size := getattr(self, field)) and size >= self.diameter_m:
                raise StudyError(
                    field,
                    f"{_RANGES[field][0]}, {size:g} m, must be less than the dish's "
                    f"{self.diameter_m:g} m. Enter meters, not centimeters.",
                )
        self._check_gain()

    @property
    def efficiency_from_gain(self) -> float:
        return aperture.aperture_efficiency(self.gain_dbi, self.diameter_m, self.frequency_mhz)

    @property
    def longest_m(self) -> float:
        return max(self.diameter_m, self.major_axis_m or 0)

    @property
    def area_m2(self) -> float:
        return math.pi * self.diameter_m**2 / 4

    def _check_gain(self) -> None:
        implied = self.efficiency_from_gain
        if implied > 1 or (implied < _LOWEST_EFFICIENCY and self.efficiency is None):
            perfect, usual = (
                aperture.dish_gain_dbi(self.diameter_m, self.frequency_mhz, efficiency)
                for efficiency in (1, 0.65)
            )
            raise StudyError(
                "gain_dbi",
                f"A {self.diameter_m:.4g} m dish cannot have a gain of {self.gain_dbi:g} dBi at "
                f"{self.frequency_mhz:g} MHz: that is an efficiency of {implied:.3g}. A perfect "
                f"one has {perfect:.1f} dBi and a usual one about {usual:.1f} dBi. Check the "
                "gain, the diameter and the frequency.",
            )
