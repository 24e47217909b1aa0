"""Expected figures are those printed in the filed studies, each compared at its own digits."""

import math

import numpy as np
import pytest

from rfhazard.dish import Dish, StudyError
from rfhazard.limits import exposure_limits, sign_category
from rfhazard.study import Study

TRUCK = Dish(1.45, 14250, 44.8, 108.9, amplifier_power_w=125)
FILED = {
    Dish(4.5, 6175, 47.1, 180, subreflector_diameter_m=0.605): {
        "efficiency": "0.61",
        "near_field_extent_m": "104.2",
        "far_field_start_m": "250.1",
        "near_field": "2.742",
        "transition": "2.742",
        "far_field": "1.175",
        "feed": "250.456",
        "reflector_surface": "4.527",
        "reflector_to_ground": "1.132",
    },
    Dish(4.8, 14250, 55.0, 180, subreflector_diameter_m=0.605): {
        "efficiency": "0.62",
        "near_field_extent_m": "273.6",
        "far_field_start_m": "656.6",
        "near_field": "2.452",
        "far_field": "1.051",
        "feed": "250.456",
        "reflector_surface": "3.979",
        "reflector_to_ground": "0.995",
    },
    TRUCK: {
        "efficiency": "0.645",
        "near_field_extent_m": "24.97",
        "far_field_start_m": "59.9",
        "near_field": "17.02",
        "far_field": "7.29",
        "near_field_off_axis": "0.17",
        "far_field_off_axis": "0.0015",
    },
    Dish(1.2, 14250, 43.2, 87.10, efficiency=0.65): {"near_field": "20.023"},
}


@pytest.mark.parametrize(
    ("dish", "name", "printed"),
    [(dish, name, text) for dish, figures in FILED.items() for name, text in figures.items()],
)
def test_matches_every_filed_digit(dish, name, printed):
    study = Study(dish)
    value = study.regions[name].density_mw_cm2 if name in study.regions else getattr(study, name)
    assert f"{value:.{len(printed.partition('.')[2])}f}" == printed


def test_ground_region_falls_on_either_side_of_the_public_limit():
    c_band, ku_band = (Study(dish).regions["reflector_to_ground"] for dish in list(FILED)[:2])
    assert c_band.exceeds_uncontrolled and not c_band.exceeds_controlled
    assert not ku_band.exceeds_uncontrolled


def test_workers_stay_farther_away_than_the_filed_study_allowed():
    study = Study(TRUCK)
    assert round(study.approach_distance_m(), 3) == 0.446
    assert round(study.approach_distance_m(108.9), 3) == 0.416


@pytest.mark.parametrize("dish", FILED)
@pytest.mark.parametrize("limit", [1, 2, 5])
def test_the_limit_is_met_beyond_the_stated_distance_and_not_before(dish, limit):
    study = Study(dish)
    distance = study.distance_to_meet_m(limit)
    beyond = np.geomspace(distance * 1.0001 + 0.01, 1e5, 2000)
    assert (study.on_axis_density(beyond) <= limit).all()
    if distance:
        assert study.on_axis_density(np.array([distance * 0.999]))[0] > limit


def test_a_person_is_clear_where_the_axis_is_one_diameter_away():
    study, elevation = Study(Dish(4.5, 6175, 47.1, 180)), math.radians(10)
    ahead = study.clear_distance_m(10, centerline_m=3, height_m=2)
    from_axis = ahead * math.sin(elevation) - (2 - 3) * math.cos(elevation)
    assert from_axis == pytest.approx(4.5)


def test_an_ellipse_is_no_milder_than_a_circle_of_either_axis_area():
    ellipse = Study(Dish(math.sqrt(0.8 * 1.2), 14250, 41, 10, major_axis_m=1.2))
    same_area = Study(Dish(math.sqrt(0.8 * 1.2), 14250, 41, 10))
    assert ellipse.near_field_extent_m == pytest.approx(1.2**2 * 14250 / 1200)
    for name, region in same_area.regions.items():
        assert ellipse.regions[name].density_mw_cm2 >= region.density_mw_cm2


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"power_w": -3}, "power_w", "not decibels"),
        ({"gain_dbi": 55}, "gain_dbi", "cannot have a gain"),
        ({"frequency_mhz": 1425}, "gain_dbi", "cannot have a gain"),
        ({"frequency_mhz": 14.25}, "frequency_mhz", "megahertz"),
        ({"efficiency": 65}, "efficiency", "fraction"),
        ({"feed_diameter_m": 12}, "feed_diameter_m", "centimeters"),
        ({"diameter_m": math.nan}, "diameter_m", "must be between"),
    ],
)
def test_impossible_input_names_its_field(changes, field, words):
    with pytest.raises(StudyError, match=words) as refusal:
        Dish(**{**vars(TRUCK), **changes})
    assert refusal.value.field == field


@pytest.mark.parametrize(("mhz", "limits"), [(100, (0.2, 1)), (750, (0.5, 2.5)), (14250, (1, 5))])
def test_limits_follow_the_rule(mhz, limits):
    assert exposure_limits(mhz) == pytest.approx(limits)


@pytest.mark.parametrize(("density", "number"), [(1, 1), (1.01, 2), (5.01, 3), (50, 3), (50.1, 4)])
def test_sign_categories(density, number):
    assert sign_category(density, exposure_limits(14250)).number == number
