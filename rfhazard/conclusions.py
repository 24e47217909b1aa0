"""What follows from a study's results and from the measures that the applicant chose."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rfhazard.digits import rounded_up
from rfhazard.study import Region, Study
from stations.document.hazard import Hazard, Measure, Mounting

_COMMITMENTS = {
    Measure.FENCE: "A fence will keep the public out of the area around the antenna.",
    Measure.RESTRICTED_ACCESS: (
        "While the station transmits, only authorized people will be able to reach the antenna."
    ),
    Measure.WARNING_SIGNS: "RF warning signs will be posted while the station operates.",
    Measure.OFF_FOR_MAINTENANCE: "The transmitter will be off while anyone works on the antenna.",
    Measure.CLEAR_BEAM_PATH: (
        "The antenna will be sited and pointed so that no person or building is within one "
        "diameter of the beam's axis where a limit is exceeded."
    ),
    Measure.TRAINED_OPERATORS: (
        "Operators will be trained to recognize the regions above and to stay out of them."
    ),
}
_MOUNTINGS = {
    Mounting.GROUND: "stands on the ground",
    Mounting.ROOF: "stands on a building's roof",
    Mounting.TOWER: "is mounted on a tower or pole",
    Mounting.VEHICLE_ROOF: "is mounted on a vehicle's roof",
}
_PLACES = {
    "near_field": "in the near field",
    "transition": "in the transition region",
    "far_field": "at the start of the far field",
    "reflector_surface": "at the main reflector's surface",
    "reflector_to_ground": "between the reflector and the ground",
    "near_field_off_axis": "one diameter off axis in the near field",
    "far_field_off_axis": "off axis in the far field",
}
_OFF_AXIS = ("near_field_off_axis", "far_field_off_axis")


class Gap(NamedTuple):
    """Something that must be done, and the measures of which any one does it."""

    duty: str
    closed_by: tuple[Measure, ...]


_PUBLIC_ACCESS = Gap(
    "keep the public away from the antenna", (Measure.FENCE, Measure.RESTRICTED_ACCESS)
)
_BEAM = Gap("keep people out of the beam", (Measure.CLEAR_BEAM_PATH,))
_BESIDE_THE_BEAM = Gap("keep the public out of the off-axis regions that exceed its limit", ())
_WORKERS = Gap(
    "protect workers in front of the reflector",
    (Measure.OFF_FOR_MAINTENANCE, Measure.TRAINED_OPERATORS),
)


def findings(study: Study) -> Iterator[str]:
    regions = study.regions.values()
    tiers = (
        ("public", study.limits.uncontrolled, [r for r in regions if r.exceeds_uncontrolled]),
        ("workers'", study.limits.controlled, [r for r in regions if r.exceeds_controlled]),
    )
    for people, limit, over in tiers:
        subject = f"The {people} limit of {limit:.3g} mW/cm²"
        if not over:
            yield f"{subject} is met in every region calculated."
        elif distance_m := study.distance_to_meet_m(limit):
            beyond = f"Along the beam it is met beyond {rounded_up(distance_m)} m."
            yield f"{subject} is exceeded {_places(over)}. {beyond}"
        else:
            yield f"{subject} is exceeded {_places(over)}. It is met all along the beam."
    if not study.regions["near_field_off_axis"].exceeds_uncontrolled:
        yield (
            f"One diameter ({rounded_up(study.dish.longest_m)} m) or more from the beam's axis, "
            "the near field and the transition region meet both limits."
        )
    proviso = ", provided that they keep out of any region that exceeds their limit"
    yield (
        f"From the side or behind, trained workers may come within "
        f"{rounded_up(study.approach_distance_m())} m of the antenna while it transmits"
        f"{proviso if _are_workers_at_risk(study) else ''}."
    )
    if "feed" not in study.regions:
        yield (
            "The density at the feed is not calculated, because its size is not given. It is "
            "higher than at the reflector's surface, and should be assumed to exceed both limits."
        )


def mounting_sentence(hazard: Hazard) -> str:
    height = hazard.centerline_agl_m
    if hazard.mounting is None:
        return "" if height is None else f"The antenna's center is {height:f} m above the ground."
    center = "" if height is None else f", with its center {height:f} m above the ground"
    return f"The antenna {_MOUNTINGS[hazard.mounting]}{center}."


def commitments(hazard: Hazard) -> list[str]:
    return [text for measure, text in _COMMITMENTS.items() if measure in hazard.measures]


def verdict(study: Study, hazard: Hazard) -> str:
    """Claims compliance only where the chosen measures reach every region over a limit."""
    if not study.exceeds_a_limit:
        return "Every region calculated meets both limits of 47 CFR 1.1310."
    if not hazard.measures:
        return (
            "No protective measure has been specified. One is needed for each region that "
            "exceeds a limit, so this study does not show compliance with 47 CFR 1.1310."
        )
    if duties := [gap.duty for gap in gaps(study, hazard)]:
        return (
            f"The measures above do not by themselves {_listed(duties, 'or')}. The applicant "
            "remains responsible for doing so under 47 CFR 1.1307(b) and 1.1310."
        )
    return (
        "With these measures in place, neither the public nor workers will be exposed above "
        "the limits of 47 CFR 1.1310."
    )


def gaps(study: Study, hazard: Hazard) -> Iterator[Gap]:
    regions, chosen = study.regions, set(hazard.measures)
    is_over_off_axis = any(regions[name].exceeds_uncontrolled for name in _OFF_AXIS)
    for gap, is_needed in (
        (_PUBLIC_ACCESS, True),
        (_BEAM, bool(study.distance_to_meet_m(study.limits.uncontrolled))),
        (_BESIDE_THE_BEAM, is_over_off_axis),
        (_WORKERS, _are_workers_at_risk(study)),
    ):
        if is_needed and study.exceeds_a_limit and chosen.isdisjoint(gap.closed_by):
            yield gap


def _are_workers_at_risk(study: Study) -> bool:
    """A feed of unknown size is assumed to exceed their limit."""
    regions = study.regions
    return "feed" not in regions or any(each.exceeds_controlled for each in regions.values())


def _places(regions: Iterable[Region]) -> str:
    return _listed([_PLACES.get(region.name, region.title.lower()) for region in regions], "and")


def _listed(phrases: list[str], conjunction: str) -> str:
    *others, last = phrases
    return f"{', '.join(others)} {conjunction} {last}" if others else last
