"""How a dish's size, frequency and gain relate: gain = efficiency × (π D / λ)²."""

import math

from stations.radio.decibels import from_decibels, to_decibels


def wavelength_m(frequency_mhz: float) -> float:
    """300 / MHz, as filed studies take it."""
    return 300 / frequency_mhz


def aperture_efficiency(gain_dbi: float, diameter_m: float, frequency_mhz: float) -> float:
    """The share of a perfect dish's gain that this one has. Size and frequency are above zero."""
    return from_decibels(gain_dbi - dish_gain_dbi(diameter_m, frequency_mhz, efficiency=1.0))


def dish_gain_dbi(diameter_m: float, frequency_mhz: float, efficiency: float) -> float:
    return to_decibels(efficiency * (math.pi * diameter_m / wavelength_m(frequency_mhz)) ** 2)


def equivalent_diameter_m(minor_axis_m: float, major_axis_m: float) -> float:
    """Of the circle with an elliptical dish's area (47 CFR 25.103)."""
    return math.sqrt(minor_axis_m * major_axis_m)
