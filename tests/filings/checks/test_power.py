"""Powers, densities, routine limits and the Permitted List."""

import pytest

from tests.filings.checks.cases import (
    ANTENNA,
    ARC,
    C_BAND,
    DENSITY,
    DOWN,
    ERROR,
    KA_BAND,
    NAMED,
    NARROW,
    NOTE,
    SITE,
    UP,
    WARNING,
    at,
    attach,
    band,
    clean,
    findings,
    found,
    only,
    uplink,
)

KU_BAND = {}
GAIN = f"{ANTENNA}/gains/1"


@pytest.mark.parametrize(
    ("designator", "density", "fix"),
    [
        ("4M00G7W", 34.9, None),
        ("4M00G7W", 34.89, "35.00"),
        ("4M00F8F", 60, None),
        ("1K00G1D", 65, None),
        ("1K00G1D", 64, "65.00"),
        ("N0N", 64, "65.00"),
    ],
)
def test_density_below_average(designator, density, fix):
    application = clean(at(NARROW, designator=designator, **{DENSITY: density}))
    fixes = [each.fix for each in findings(application, "density-below-average")]
    assert fixes == ([fix] if fix else [])


@pytest.mark.parametrize(("designator", "count"), [("3M00G7W", 1), ("1K00G1D", 0)])
def test_density_above_eirp(designator, count):
    edits = at(NARROW, designator=designator, **{DENSITY: 71})
    assert len(found("density-above-eirp", edits)) == count


@pytest.mark.parametrize(("eirp", "count"), [(73.3, 0), (73.31, 1)])
def test_carrier_above_total_eirp(eirp, count):
    assert (
        found("carrier-above-total-eirp", at(UP, eirp_dbw=eirp))
        == [(ERROR, f"{UP}/eirp_dbw")] * count
    )


@pytest.mark.parametrize(
    ("total", "severities"), [(73.7, []), (72.7, []), (73.8, [ERROR]), (72.6, [WARNING])]
)
def test_total_eirp_mismatch(total, severities):
    results = findings(clean(at(ANTENNA, total_eirp_dbw=total)), "total-eirp-mismatch")
    assert [(each.severity, each.fix) for each in results] == [(s, "73.20") for s in severities]


def test_the_total_uses_the_highest_transmit_gain():
    lower = {f"{ANTENNA}/gains/-": {"direction": "transmit", "gain_dbi": 46, "frequency_mhz": 6175}}
    assert found("total-eirp-mismatch", lower) == []


@pytest.mark.parametrize(("loss", "count"), [(0.9, 0), (3, 1)])
def test_flange_above_amplifier(loss, count):
    edits = at(f"{ANTENNA}/hazard", amplifier_power_w=125, line_loss_db=loss)
    assert len(found("flange-above-amplifier", edits)) == count


# A perfect 3.8 m dish has 55.07 dBi at 14250 MHz; 0.35 and 0.85 of that are 50.51 and 54.37.
@pytest.mark.parametrize(
    ("gain", "severities"),
    [(50.4, [WARNING]), (50.6, []), (54.3, []), (54.5, [WARNING]), (55.2, [ERROR])],
)
def test_gain_implausible(gain, severities):
    expected = [(severity, f"{GAIN}/gain_dbi") for severity in severities]
    assert found("gain-implausible", at(GAIN, gain_dbi=gain)) == expected


def test_only_a_dish_is_held_to_an_efficiency_and_an_ellipse_by_its_area():
    assert found("gain-implausible", at(GAIN, gain_dbi=40), at(ANTENNA, type="flat_panel")) == []
    assert (
        found("gain-implausible", at(ANTENNA, diameter_m=7.6, minor_axis_m=1.9, major_axis_m=7.6))
        == []
    )


@pytest.mark.parametrize(
    ("edits", "designator", "field", "at_limit", "section"),
    [
        (KU_BAND, "3M00G7W", DENSITY, 53.2 - 14, "25.212(c)(2)"),
        (uplink(13750, 14000, 53.2), "3M00G7W", DENSITY, 53.2 - 14, "25.212(c)(2)"),
        (KU_BAND, "200KF3E", DENSITY, 53.2 - 8, "25.212(c)(1)"),
        (KU_BAND, "36M0F8F", "eirp_dbw", 53.2 + 27, "25.211(d)(3)"),
        (C_BAND, "3M00G7W", DENSITY, 46 - 2.7, "25.212(d)"),
        (uplink(6425, 6725, 46), "3M00G7W", DENSITY, 46 - 2.7, "25.212(d)"),
        (C_BAND, "100KF3E", DENSITY, 46 + 0.5, "25.212(d)"),
        (C_BAND, "36M0F8W", "eirp_dbw", 46 + 26.5, "25.211(d)(2)"),
        (KA_BAND, "3M00G7W", DENSITY, 59.5 + 3.5 - 23.98, "25.212(e)"),
        (KA_BAND, "400KG7W", DENSITY, 59.5 + 3.5 - 20, "25.212(e)"),
        (uplink(28600, 29100, 59.5), "3M00G7W", DENSITY, 59.5 + 3.5 - 23.98, "25.212(e)"),
        (uplink(24750, 25250, 58), "3M00G7W", DENSITY, 58 + 3.5 - 23.98, "25.212(f)"),
    ],
)
def test_each_routine_limit(edits, designator, field, at_limit, section):
    def carrier(over):
        return at(UP, **{DENSITY: 0}) | at(
            NARROW, designator=designator, **{field: round(at_limit + over, 2)}
        )

    for code in ("input-density-above-routine", "permitted-list-not-routine"):
        assert found(code, edits, carrier(0)) == []
        assert only(code, edits, carrier(0.1)).path == f"{NARROW}/{field}"
    assert only("input-density-above-routine", edits, carrier(0.1)).rule == f"47 CFR {section}"


OVER = at(NARROW, **{DENSITY: 41.2})


def test_a_carrier_with_peaks_must_come_down_by_its_whole_excess():
    assert "Lower its EIRP to 63.00 dBW" in only("input-density-above-routine", OVER).message


def test_routine_limits_are_for_geostationary_satellites():
    assert found("input-density-above-routine", OVER, at(ARC, orbit="ngso")) == []


@pytest.mark.parametrize(
    ("edits", "part_100", "severities"),
    [
        ({}, False, [ERROR]),
        ({f"{SITE}/satellites": [{"name": "ALSAT"}]}, False, [ERROR]),
        (NAMED, False, []),
        (attach("antenna_pattern"), False, [WARNING]),
        ({}, True, [WARNING]),
    ],
)
def test_permitted_list_not_routine(edits, part_100, severities):
    results = found("permitted-list-not-routine", OVER, edits, part_100=part_100)
    assert [severity for severity, _ in results] == severities


def test_a_nonconforming_antenna_is_not_routine():
    path = f"{SITE}/answers/meets_gso_pattern"
    assert found("permitted-list-not-routine", {path: False}) == [(ERROR, path)]


def test_no_routine_level():
    video = at(UP, designator="36M0F8F")
    assert found("no-routine-level", video) == []
    assert found("no-routine-level", video, part_100=True) == [(WARNING, f"{UP}/designator")]
    assert len(found("no-routine-level", at(UP, designator="500KF3E"))) == 1


@pytest.mark.parametrize(
    ("edits", "count"),
    [
        (band(12200, 12700, DOWN), 1),
        (band(10950, 11700, DOWN), 1),
        (band(11450, 12200, DOWN), 0),
        (uplink(13750, 14500, 53.2), 0),
        (band(12200, 12700, DOWN) | {f"{SITE}/satellites/-": {"name": "Nimiq 5"}}, 0),
    ],
)
def test_permitted_list_band(edits, count):
    assert found("permitted-list-band", edits) == [(ERROR, f"{DOWN}/lower_mhz")] * count


def test_on_site_measurement():
    assert found("on-site-measurement") == [(NOTE, f"{ANTENNA}/diameter_m")]
    assert found("on-site-measurement", at(ANTENNA, diameter_m=3)) == []
    assert found("on-site-measurement", part_100=True) == []
