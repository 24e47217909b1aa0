import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.radio.bands import Span
from stations.radio.envelopes import Plane
from stations.radio.masks import MASKS, gain_limit, masks_for
from stations.radio.patterns import Comparison, levels_db

MASK = {mask.paragraph: mask for mask in MASKS}
KU = MASK["(f)"].limit(Plane.TANGENT, cross_polar=False)
ANGLES = np.arange(-1800, 1801) / 10


# Each row is the rule's own: the constants near in, at 8 degrees, beyond 9.2 and far out, then
# perpendicular and cross-polar.
@pytest.mark.parametrize(
    ("paragraph", "near", "shelf", "middle", "far", "perpendicular", "cross"),
    [
        ("(c)", 29.5, 8.5, 32.5, -9.5, 32.5, 19.5),
        ("(d)", 26.3, 5.3, 29.3, -12.7, 29.3, 16.3),
        ("(e)", 21, 0, 24, -8, 24, 11),
        ("(f)", 15, -6, 18, -14, 18, 5),
        ("(g)", 21, 0, 24, -18, 24, 11),
        ("(h)", 15, -6, 18, -24, 18, 5),
        ("(i)", 32.5, 11.5, 35.5, 3.5, 35.5, 22.5),
    ],
)
def test_masks_are_those_of_25_218(paragraph, near, shelf, middle, far, perpendicular, cross):
    def at(angle, plane=Plane.TANGENT, cross_polar=False):
        return MASK[paragraph].limit(plane, cross_polar=cross_polar).envelope.at(angle)

    slope = 25 * math.log10(5)
    found = at(5), at(8), at(10), at(100), at(5, Plane.PERPENDICULAR), at(5, cross_polar=True)
    expected = near - slope, shelf, middle - 25, far, perpendicular - slope, cross - slope
    assert found == pytest.approx(expected)


def test_where_the_masks_depart_from_the_gain_envelopes():
    assert MASK["(f)"].limit(Plane.PERPENDICULAR, cross_polar=True).envelope.start_deg == 1.5
    assert MASK["(h)"].limit(Plane.PERPENDICULAR, cross_polar=False).envelope.at(90) is None
    assert MASK["(i)"].limit(Plane.PERPENDICULAR, cross_polar=False).allowance == (3, 7, False)


def test_a_carrier_across_two_bands_has_two_masks():
    assert masks_for(Span(13750, 14500), is_analog=False) == [MASK["(f)"], MASK["(h)"]]
    assert masks_for(Span(14000, 14500), is_analog=True) == [MASK["(e)"]]


def raised(*bumps, limit=KU, spillover=None):
    """A pattern 10 dB under the Ku gain envelope, with stretches raised by so many decibels."""
    envelope = gain_limit(14250, Plane.TANGENT, cross_polar=False).envelope
    gains = levels_db(envelope, np.copysign(np.maximum(np.abs(ANGLES), 1.5), ANGLES)) - 10
    for start, end, decibels in bumps:
        gains[(start <= ANGLES) & (end >= ANGLES)] += decibels
    return Comparison(ANGLES, gains, limit, spillover)


@pytest.mark.parametrize(
    ("bumps", "spillover", "highest_input"),
    [
        ([], None, -4),
        ([(3, 4, 8)], None, -12),  # No allowance within 7 degrees.
        ([(100, 110, 8)], None, -9),  # 10 of 173 degrees may be 3 dB over.
        ([(100, 120, 8)], None, -12),  # 20 of 173 may not.
        ([(100, 110, 8), (-110, -100, 8)], None, -9),  # Each side has its own tenth.
        ([(100, 130, 8)], (95, 135), -6),  # Spillover may be 6 dB over, however wide.
        ([(-1, 1, 30)], None, -4),  # The main beam has no mask.
    ],
)
def test_highest_input_density(bumps, spillover, highest_input):
    # Straight lines between samples lie up to 0.02 dB above the curved envelope.
    assert raised(*bumps, spillover=spillover).headroom_db == pytest.approx(highest_input, abs=0.03)


def test_an_excess_is_tabulated_to_a_degree_either_side():
    comparison = raised((100, 101, 8))
    (excess,) = comparison.excesses(-10)
    assert excess == pytest.approx((100, 101, 2, 3, True), abs=0.03)
    table = comparison.table(-10)
    assert [row[0] for row in table] == pytest.approx(np.arange(98.8, 102.3, 0.2))
    assert table[8] == pytest.approx((100.4, -12, -14))
    assert comparison.share_over(-10) == pytest.approx(1 / 173, abs=0.001)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.integers(-180, 150), st.integers(0, 30), st.integers(1, 9)), max_size=4)
)
def test_every_excess_is_allowed_up_to_the_headroom_and_not_beyond(stretches):
    comparison = raised(*((start, start + width, rise) for start, width, rise in stretches))
    highest = comparison.headroom_db
    assert all(excess.is_allowed for excess in comparison.excesses(highest))
    assert not all(excess.is_allowed for excess in comparison.excesses(highest + 0.02))
