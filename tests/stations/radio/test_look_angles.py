import pytest
from pytest import approx

from stations.radio.look_angles import OrbitArc, distance_km, look_angles, visible_arc

KAPOLEI = (21.3358056, -158.0882778)


# The coordinator's report for E030115, which prints one decimal.
@pytest.mark.parametrize(
    ("satellite", "angles"), [(176, (233.2, 51.5)), (-83, (95.5, 5.2)), (-194, (243.3, 42.6))]
)
def test_look_angles_from_kapolei(satellite, angles):
    assert look_angles(*KAPOLEI, satellite) == approx(angles, abs=0.05)


def test_south_of_the_equator_the_antenna_looks_north():
    assert look_angles(-14.3, -170.7, -170.7).azimuth_deg == approx(0)


def test_the_visible_arc_crosses_180_degrees():
    arc = visible_arc(*KAPOLEI, 5.2)
    assert arc == approx((-83, 126.82), abs=0.05)
    assert arc.contains(176)
    assert not arc.contains(0)


def test_nothing_is_visible_beyond_81_3_degrees_of_latitude():
    assert visible_arc(81.2, 0, 0) is not None
    assert visible_arc(81.4, 0, 0) is None


def test_one_arc_within_another():
    pacific = OrbitArc(-83, 166)
    assert pacific.encloses(OrbitArc(-170, 176))
    assert not pacific.encloses(OrbitArc(-170, 165))
    assert pacific.encloses(OrbitArc(-82.9, 165.9), tolerance_deg=0.1)
    assert OrbitArc(166, -83).the_short_way == pacific


def test_a_degree_of_the_equator():
    assert distance_km((0, 179.5), (0, -179.5)) == approx(111.32, abs=0.005)
