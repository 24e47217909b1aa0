"""Limits on a measured pattern, with the excess that the rules allow.

Gain is held to 47 CFR 25.209, and EIRP density to 25.218. Part 100 repeats both.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from stations.radio import bands
from stations.radio.bands import Span, Spectrum
from stations.radio.envelopes import Envelope, Plane, gain_envelope

SPILLOVER_DB = 6
ALLOWED_SHARE = 0.1


class Allowance(NamedTuple):
    """So much excess over a tenth of the angles beyond `beyond_deg`."""

    excess_db: float
    beyond_deg: float
    allows_spillover: bool = True


class Limit(NamedTuple):
    envelope: Envelope
    allowance: Allowance | None


_TANGENT = Allowance(3, 7)
_PERPENDICULAR = Allowance(6, 3)
_KA_DENSITY = Allowance(3, 7, allows_spillover=False)


def gain_limit(frequency_mhz: float, plane: Plane, *, cross_polar: bool) -> Limit:
    """In dBi."""
    allowance = _TANGENT if plane is Plane.TANGENT else _PERPENDICULAR
    envelope = gain_envelope(frequency_mhz, plane, cross_polar=cross_polar)
    return Limit(envelope, None if cross_polar else allowance)


@dataclass(frozen=True, eq=False)
class Mask:
    """A paragraph of 25.218. Each is a gain envelope raised by the routine input density."""

    paragraph: str
    band_name: str
    uplink: Spectrum
    is_analog: bool
    input_dbw: float

    def __repr__(self) -> str:
        return f"Mask{self.paragraph}"

    @property
    def is_ka(self) -> bool:
        return self.paragraph == "(i)"

    @property
    def unit(self) -> str:
        return "dBW/MHz" if self.is_ka else "dBW/4 kHz"

    @property
    def frequency_mhz(self) -> float:
        """One that selects this band's gain envelope."""
        return next(iter(self.uplink)).center_mhz

    def limit(self, plane: Plane, *, cross_polar: bool) -> Limit:
        gain, allowance = gain_limit(self.frequency_mhz, plane, cross_polar=cross_polar)
        segments = [
            each._replace(level_db=each.level_db + self.input_dbw) for each in gain.segments
        ]
        start_deg, number = gain.start_deg, 1 if plane is Plane.TANGENT else 2
        if cross_polar:
            start_deg, number = (2, 4) if self.is_ka else (1.5, 3)
        elif self.is_ka:
            allowance = _KA_DENSITY
        elif self.paragraph == "(h)" and plane is Plane.PERPENDICULAR:
            segments[-1] = segments[-1]._replace(end_deg=85)
        paragraph = f"{self.paragraph}({number})"
        envelope = replace(gain, paragraph=paragraph, start_deg=start_deg, segments=tuple(segments))
        return Limit(envelope, allowance)


_C = bands.uplinks([bands.CONVENTIONAL_C, bands.EXTENDED_C])
_KA = bands.uplinks([bands.CONVENTIONAL_KA, bands.EXTENDED_KA, bands.UPLINK_25_GHZ])
MASKS = (
    Mask("(c)", "C-band", _C, True, 0.5),
    Mask("(d)", "C-band", _C, False, -2.7),
    Mask("(e)", "conventional Ku-band", bands.CONVENTIONAL_KU.uplink, True, -8),
    Mask("(f)", "conventional Ku-band", bands.CONVENTIONAL_KU.uplink, False, -14),
    Mask("(g)", "extended Ku-band", bands.EXTENDED_KU.uplink, True, -8),
    Mask("(h)", "extended Ku-band", bands.EXTENDED_KU.uplink, False, -14),
    Mask("(i)", "Ka-band", _KA, False, 3.5),
)


def masks_for(band: Span, *, is_analog: bool) -> list[Mask]:
    """A carrier that may use two bands must meet the mask of each."""
    return [
        mask
        for mask in MASKS
        if mask.is_analog == is_analog and (mask.uplink.overlaps(band) or mask.uplink.covers(band))
    ]
