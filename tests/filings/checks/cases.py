"""Edits to the clean example, and a short way to ask what they give."""

from filings.checks import Severity, run_checks
from tests.drafts import CLEAN, edited, example, reference_for, with_baseline

ERROR, WARNING, NOTE = Severity
SITE = "/sites/0"
ANTENNA = f"{SITE}/antennas/0"
DOWN, UP, NARROW = (f"{ANTENNA}/emissions/{index}" for index in range(3))
DOWN_ARC, ARC = (f"{ANTENNA}/arcs/{index}" for index in range(2))
REPORT = f"{ANTENNA}/coordination"
ANSWERS = "/main_form/answers"
DENSITY = "eirp_density_dbw_4khz"
HORIZON = f"{ARC}/horizon_eirp_density_dbw_4khz"


def at(pointer, **values):
    return {f"{pointer}/{name}": value for name, value in values.items()}


def band(lower, upper, *rows):
    return {
        key: value
        for row in rows
        for key, value in at(row, lower_mhz=lower, upper_mhz=upper).items()
    }


def uplink(lower, upper, gain_dbi):
    """The 100 W antenna in another band, with the same levels at its input."""
    rise = gain_dbi - 53.2
    return (
        band(lower, upper, UP, NARROW, ARC)
        | at(f"{ANTENNA}/gains/1", gain_dbi=gain_dbi, frequency_mhz=(lower + upper) / 2)
        | at(ANTENNA, total_eirp_dbw=round(73.2 + rise, 2))
        | at(UP, eirp_dbw=round(73.2 + rise, 2), **{DENSITY: round(33.66 + rise, 2)})
        | at(NARROW, eirp_dbw=round(65 + rise, 2), **{DENSITY: round(36.25 + rise, 2)})
    )


def attach(subject):
    return {"/narratives/-": {"title": "Statement", "subject": subject, "text": "As follows."}}


C_BAND = uplink(5925, 6425, 46.0)
KA_BAND = uplink(29500, 30000, 59.5)
COORDINATED = {
    f"{SITE}/answers/coordination_required": True,
    REPORT: {
        "date": "2019-02-01",
        "east_limit_deg": -72,
        "west_limit_deg": -129,
        "bands": [
            {
                "direction": "transmit",
                "lower_mhz": 5925,
                "upper_mhz": 6425,
                "designators": ["36M0G7W", "3M00G7W"],
                DENSITY: 29.05,
            }
        ],
    },
    "/exhibits/-": {"title": "Report", "subject": "coordination", "sha256": "0" * 64},
}
NAMED = {f"{SITE}/satellites": [{"name": "SES-1", "longitude_deg": -101, "us_licensed": True}]}
WAIVER = {f"{ANSWERS}/waiver_requested": True} | attach("waiver")
MOVES = {"/main_form/station_class": "temporary_fixed", f"{SITE}/area_of_operation": "CONUS"}
MODIFICATION = {
    "/kind": "modification",
    "/call_sign": "E190001",
    "/license_expires": "2034-03-01",
    "/main_form/modification_purposes": ["other"],
    "/main_form/purpose_other": "As described",
}
RECEIVE_ONLY = {
    "/kind": "registration",
    "/main_form/facility_type": "receive_only",
    f"{ANTENNA}/emissions": example(CLEAN).sites[0].antennas[0].emissions[:1],
    f"{ANTENNA}/arcs": example(CLEAN).sites[0].antennas[0].arcs[:1],
    f"{ANTENNA}/gains": example(CLEAN).sites[0].antennas[0].gains[:1],
}
PART_100_ANSWERS = {
    "/part_100": {
        "station_class": "immovable",
        "blanket_license": False,
        "nationwide_non_site": False,
        "out_of_band_emissions": "-60 dBc",
        "main_form_on_file": True,
        "shutoff_contact": dict.fromkeys(["name", "address", "phone", "email"], "Operations"),
        "certifications": {
            "no_claim_to_spectrum": True,
            "accurate": True,
            "lowest_power": True,
            "complies_with_rules": True,
            "coordination_complete": True,
            "meets_technical_limits": True,
        },
    }
}


def clean(*edits):
    return edited(example(CLEAN), *edits)


def changed(*edits, licensed=()):
    """A modification of the clean station, whose licensed facilities are known."""
    return edited(with_baseline(clean(MODIFICATION, *licensed)), *edits)


def findings(application, code=None, **reference):
    found = run_checks(application, reference_for(application, **reference))
    return [finding for finding in found if code in (None, finding.code)]


def found(code, *edits, **reference):
    """Severity and path of each finding of one check on the clean example with these edits."""
    return [(each.severity, each.path) for each in findings(clean(*edits), code, **reference)]


def only(code, *edits, **reference):
    [finding] = findings(clean(*edits), code, **reference)
    return finding


def defects(application, **reference):
    """The code of each error and warning."""
    return [each.code for each in findings(application, **reference) if each.severity is not NOTE]
