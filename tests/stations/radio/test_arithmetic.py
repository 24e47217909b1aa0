"""Decibels, apertures, bands and envelopes, against filed figures and the rules' tables."""

import pytest
from pytest import approx

from stations.radio import aperture, decibels
from stations.radio.bands import Span, Spectrum, band_name
from stations.radio.envelopes import Plane, gain_envelope, horizon_gain_dbi


# Schedule B of E010146 and E030115, which print two decimals.
@pytest.mark.parametrize(
    ("watts", "gain", "eirp"), [(108.9, 44.8, 65.17), (180, 47.1, 69.65), (180, 55.0, 77.55)]
)
def test_total_eirp(watts, gain, eirp):
    assert decibels.total_eirp_dbw(watts, gain) == approx(eirp, abs=0.005)


def test_flange_power_of_the_truck():
    assert decibels.flange_power_w(125, 0.6) == approx(108.9, abs=0.05)


@pytest.mark.parametrize(
    ("eirp", "hertz", "density"), [(72.0, 45e6, 31.49), (62.15, 3.5e6, 32.73), (50, 1e3, 50)]
)
def test_average_density(eirp, hertz, density):
    assert decibels.average_density_dbw_4khz(eirp, hertz) == approx(density, abs=0.005)


@pytest.mark.parametrize(("hertz", "rise"), [(36e6, 23.98), (400e3, 20), (0, 0)])
def test_only_the_carrier_fills_a_megahertz(hertz, rise):
    assert decibels.rescaling_db(hertz, 1e6) == approx(rise, abs=0.005)


# The filed hazard studies, the first two of which print two decimals.
@pytest.mark.parametrize(
    ("gain", "meters", "megahertz", "efficiency"),
    [(47.1, 4.5, 6175, 0.61), (55.0, 4.8, 14250, 0.62), (44.8, 1.45, 14250, 0.645)],
)
def test_aperture_efficiency(gain, meters, megahertz, efficiency):
    assert aperture.aperture_efficiency(gain, meters, megahertz) == approx(efficiency, abs=0.005)


def test_neighboring_bands_join_but_do_not_overlap():
    ku = Spectrum((14000, 14500))
    assert not ku.overlaps(Span(13750, 14000))
    assert (ku | Spectrum((13750, 14000))).covers(Span(13900, 14100))
    assert ku.covers(Span(14000, 14000))


@pytest.mark.parametrize(
    ("span", "outside"),
    [
        (Span(10700, 12200), "10700-10950 MHz, 11200-11450 MHz, 11700-12200 MHz"),
        (Span(11000, 11100), ""),
        (Span(11300, 11300), "11300 MHz"),
    ],
)
def test_what_lies_outside_a_spectrum(span, outside):
    assert str(Spectrum((10950, 11200), (11450, 11700)).outside(span)) == outside


def test_band_names():
    assert [band_name(f) for f in (1626, 6175, 14250, 29750, 1)] == ["L", "C", "Ku", "Ka", ""]


@pytest.mark.parametrize(
    ("megahertz", "plane", "cross_polar", "angle", "gain"),
    [
        (6175, Plane.TANGENT, False, 1.4, None),
        (6175, Plane.TANGENT, False, 2, 21.47),
        (6175, Plane.TANGENT, False, -8, 8),
        (6175, Plane.TANGENT, False, 10, 7),
        (6175, Plane.TANGENT, False, 50, -10),
        (13800, Plane.TANGENT, False, 50, -10),
        (14250, Plane.TANGENT, False, 20, 0),
        (29750, Plane.TANGENT, False, 1.8, None),
        (27600, Plane.TANGENT, False, 20, 0),
        (14250, Plane.PERPENDICULAR, False, 5, 14.53),
        (29750, Plane.PERPENDICULAR, False, 8, 10.9),
        (29750, Plane.PERPENDICULAR, False, 10, 10),
        (29750, Plane.PERPENDICULAR, False, 90, 3),
        (14250, Plane.TANGENT, True, 2, 11.47),
        (14250, Plane.PERPENDICULAR, True, 2, None),
        (29750, Plane.PERPENDICULAR, True, 2.5, 9.05),
    ],
)
def test_the_envelopes_of_25_209(megahertz, plane, cross_polar, angle, gain):
    level = gain_envelope(megahertz, plane, cross_polar=cross_polar).at(angle)
    assert level == approx(gain, abs=0.005)


def test_no_sidelobe_is_above_the_main_beam():
    assert [horizon_gain_dbi(14250, angle, 10) for angle in (1, 2, 30)] == [10, 10, 0]
