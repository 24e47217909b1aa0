"""Power density around a dish, by the aperture-antenna method of OET Bulletin 65 (97-01)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rfhazard.dish import Dish
from rfhazard.limits import Limits, SignCategory, exposure_limits, sign_category
from stations.radio.aperture import wavelength_m
from stations.radio.decibels import from_decibels

W_M2_PER_MW_CM2 = 10
# The bulletin's 20 dB, one diameter or more from the beam's center.
OFF_AXIS_REDUCTION = 100
# The 47 CFR 25.209(a) envelope just past 7 degrees, which only falls from there.
OFF_AXIS_ANGLE_DEG = 7
OFF_AXIS_GAIN_DBI = 8


@dataclass(frozen=True)
class Region:
    name: str
    title: str
    density_mw_cm2: float
    limits: Limits

    @property
    def exceeds_uncontrolled(self) -> bool:
        return self.density_mw_cm2 > self.limits.uncontrolled

    @property
    def exceeds_controlled(self) -> bool:
        return self.density_mw_cm2 > self.limits.controlled

    @property
    def category(self) -> SignCategory:
        return sign_category(self.density_mw_cm2, self.limits)


@dataclass(frozen=True)
class Study:
    """Distances are in meters and densities in mW/cm².

    An elliptical dish takes its densities from its true area, which is less than its major
    axis suggests, and the length of its zones from the major axis, which makes them longer.
    """

    dish: Dish

    @property
    def wavelength_m(self) -> float:
        return wavelength_m(self.dish.frequency_mhz)

    @property
    def gain(self) -> float:
        return from_decibels(self.dish.gain_dbi)

    @property
    def off_axis_gain(self) -> float:
        return min(self.gain, from_decibels(OFF_AXIS_GAIN_DBI))

    @property
    def efficiency(self) -> float:
        return self.dish.efficiency or self.dish.efficiency_from_gain

    @property
    def limits(self) -> Limits:
        return exposure_limits(self.dish.frequency_mhz)

    @property
    def near_field_extent_m(self) -> float:
        return self.dish.longest_m**2 / (4 * self.wavelength_m)

    @property
    def far_field_start_m(self) -> float:
        return 0.6 * self.dish.longest_m**2 / self.wavelength_m

    @property
    def far_field_reference_m(self) -> float:
        """Where the far field is evaluated: its start, or for an ellipse the nearer estimate."""
        return 0.6 * self.dish.diameter_m**2 / self.wavelength_m

    @property
    def feed_size_m(self) -> float | None:
        """The smaller of subreflector and feed, where the power is most concentrated."""
        sizes = (self.dish.subreflector_diameter_m, self.dish.feed_diameter_m)
        return min(filter(None, sizes), default=None)

    @cached_property
    def regions(self) -> dict[str, Region]:
        power_w, area_m2 = self.dish.power_w, self.dish.area_m2
        near_field = 4 * self.efficiency * power_w / area_m2
        isotropic = power_w / (4 * math.pi * self.far_field_reference_m**2)
        feed = self.feed_size_m and 4 * power_w / (math.pi * self.feed_size_m**2 / 4)
        is_subreflector = self.feed_size_m == self.dish.subreflector_diameter_m
        in_w_m2 = (
            ("near_field", "Near field, on axis", near_field),
            ("transition", "Transition region, on axis", near_field),
            ("far_field", "Far field, on axis", isotropic * self.gain),
            ("feed", f"At the {'subreflector' if is_subreflector else 'feed'}", feed),
            ("reflector_surface", "At the main reflector's surface", 4 * power_w / area_m2),
            ("reflector_to_ground", "Between the reflector and the ground", power_w / area_m2),
            ("near_field_off_axis", "Near field, off axis", near_field / OFF_AXIS_REDUCTION),
            ("far_field_off_axis", "Far field, off axis", isotropic * self.off_axis_gain),
        )
        return {
            name: Region(name, title, density / W_M2_PER_MW_CM2, self.limits)
            for name, title, density in in_w_m2
            if density
        }

    @property
    def exceeds_a_limit(self) -> bool:
        return any(region.exceeds_uncontrolled for region in self.regions.values())

    def on_axis_density(self, distance_m: NDArray[np.float64]) -> NDArray[np.float64]:
        near_field = self.regions["near_field"].density_mw_cm2
        nearer = near_field * np.minimum(1, self.near_field_extent_m / distance_m)
        farther = self._far_field_at_one_meter / distance_m**2
        return np.where(distance_m < self.far_field_start_m, nearer, farther)

    def distance_to_meet_m(self, limit_mw_cm2: float) -> float:
        """The on-axis distance beyond which the limit is met; zero if it is met throughout."""
        in_far_field_m = math.sqrt(self._far_field_at_one_meter / limit_mw_cm2)
        if in_far_field_m > self.far_field_start_m:
            return in_far_field_m
        near_field = self.regions["near_field"].density_mw_cm2
        if near_field <= limit_mw_cm2:
            return 0.0
        return min(self.near_field_extent_m * near_field / limit_mw_cm2, self.far_field_start_m)

    @property
    def approach_power_w(self) -> float:
        return max(self.dish.power_w, self.dish.amplifier_power_w or 0)

    def approach_distance_m(self, power_w: float | None = None) -> float:
        """How near a worker may come from the side or behind, taking the source as isotropic."""
        limit_w_m2 = self.limits.controlled * W_M2_PER_MW_CM2
        return math.sqrt((power_w or self.approach_power_w) / (4 * math.pi * limit_w_m2))

    def clear_distance_m(self, elevation_deg: float, centerline_m: float, height_m: float) -> float:
        """How far in front, on level ground, something this tall is a diameter below the axis.

        Valid for elevations above 0 and up to 90 degrees.
        """
        elevation = math.radians(elevation_deg)
        rise_m = height_m - centerline_m
        return max(0.0, self.dish.longest_m / math.sin(elevation) + rise_m / math.tan(elevation))

    @property
    def _far_field_at_one_meter(self) -> float:
        return self.dish.power_w * self.gain / (4 * math.pi * W_M2_PER_MW_CM2)
