"""Expected distances are from a separate implementation of Appendix 7 stepped at 0.01 km.

Ours steps at 1 km, so it may be up to 1 km longer. No ITU worked example exists.
"""

import numpy as np
import pytest

from stations.radio import interference, propagation
from stations.radio.bands import Span
from stations.radio.look_angles import LookAngles
from stations.radio.propagation import FARTHEST_KM, Paths, Zone

KAPOLEI_LATITUDE = 21.3358
RECEIVE, TRANSMIT = (4.0, 0.01, False), (6.1, 0.0025, True)


def distance_km(link, loss_db, horizon_deg, zone, land_km=0, horizon_km=0.5):
    zones = np.full((1, FARTHEST_KM), zone, np.int8)
    zones[0, :land_km] = Zone.COASTAL
    paths = Paths(np.array([horizon_deg]), np.array([horizon_km]), zones)
    frequency_ghz, percent, transmits = link
    return propagation.great_circle_km(
        KAPOLEI_LATITUDE, frequency_ghz, percent, np.array([loss_db]), paths, transmits=transmits
    )[0]


@pytest.mark.parametrize(
    ("link", "loss_db", "horizon_deg", "zone", "land_km", "expected_km"),
    [
        (RECEIVE, 191, 0, Zone.INLAND, 0, 365.3),
        (RECEIVE, 191, 0.25, Zone.INLAND, 0, 325.1),
        (RECEIVE, 191, 2.28, Zone.INLAND, 0, 234.6),
        (RECEIVE, 191, 8.75, Zone.INLAND, 0, 190.3),
        (RECEIVE, 178, 0, Zone.INLAND, 0, 315.3),
        (RECEIVE, 178, 5.69, Zone.INLAND, 0, 136.3),
        (RECEIVE, 191, 0, Zone.COASTAL, 0, 500),
        (RECEIVE, 191, 0, Zone.WARM_SEA, 2, 785),
        (TRANSMIT, 147, 0, Zone.INLAND, 0, 150.6),
        (TRANSMIT, 147, 0, Zone.COASTAL, 0, 175.9),
        (TRANSMIT, 147, 0, Zone.WARM_SEA, 2, 199.6),
        (TRANSMIT, 147, 0.54, Zone.INLAND, 0, 108.9),
    ],
)
def test_great_circle_distance(link, loss_db, horizon_deg, zone, land_km, expected_km):
    assert -0.5 <= distance_km(link, loss_db, horizon_deg, zone, land_km) - expected_km <= 1.1


@pytest.mark.parametrize(
    ("zone", "limit_km"),
    [(Zone.INLAND, 375), (Zone.COASTAL, 500), (Zone.COLD_SEA, 900), (Zone.WARM_SEA, 1200)],
)
def test_each_zone_caps_the_distance(zone, limit_km):
    assert distance_km(RECEIVE, 400, 0, zone) == limit_km


def test_a_farther_ridge_shields_better_and_a_dip_worse():
    ridge = distance_km(RECEIVE, 191, 1, Zone.INLAND)
    assert distance_km(RECEIVE, 191, 1, Zone.INLAND, horizon_km=5) < ridge
    assert distance_km(RECEIVE, 178, -0.3, Zone.INLAND) > distance_km(RECEIVE, 178, 0, Zone.INLAND)


@pytest.mark.parametrize(
    ("inputs", "driest_km", "wettest_km"),
    [
        ((4, 0.01, 159, 42), 361, 369),
        ((6.1, 0.0025, 111, 46), 108.9, 108.9),
        ((12.2, 0.01, 144, 45), 301, 364),
    ],
)
def test_rain_scatter_radius(inputs, driest_km, wettest_km):
    radii = [
        propagation.rain_scatter_radius_km(KAPOLEI_LATITUDE, *inputs, group)
        for group in ("AB", "NPQ")
    ]
    assert radii == pytest.approx([driest_km, wettest_km], abs=1)


def test_the_rain_circle_is_centered_under_the_beam():
    # Rain is 5 km high here, so a beam at 5 degrees is halfway up 5 / (2 tan 5°) = 28.58 km out.
    reach = propagation.rain_contour_km(KAPOLEI_LATITUDE, 200, [LookAngles(90, 5)])
    assert (reach[18], reach[54]) == pytest.approx((228.58, 171.42), abs=0.01)


def test_permissible_interference_matches_the_level_that_table_8c_prints():
    digital, analog = interference.receive_cases(Span(3700, 4200), 75, receives_analog=False)
    assert digital.permissible_dbw == pytest.approx(-151.2, abs=0.05)
    eirps = [case.power_dbw + case.terrestrial_gain_dbi for case in (digital, analog)]
    assert eirps == [42, 55]


def test_a_transmitter_protects_both_kinds_of_link():
    cases = interference.transmit_cases(Span(5925, 6425), -20, 4)
    assert [case.great_circle_loss_db for case in cases] == [4 + 46 + 103, -20 + 46 + 131]
    assert interference.transmit_cases(Span(1610, 1626), -20, 4) == []
