"""Calculating as people type, without a query: the page carries the few answers that matter."""

import datetime
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from filings.calculations import Calculation, calculations_at
from filings.document.application import Application
from filings.document.places import Place, places_by_uid
from filings.rules import PART_100, rule_set_on
from filings.rules.reference import Reference
from filings.steps.page import StepPage
from stations.document.antenna import Antenna
from stations.document.coordination import Coordination
from stations.document.emission import Arc, Emission
from stations.document.pattern import Pattern
from stations.document.questions import question_at, row_lists
from stations.document.site import Site


class Worksheet(BaseModel):
    """An application cut down to one antenna, with what has been typed since it was made."""

    application: Application
    date: datetime.date
    is_part_100: bool
    typed: dict[str, str] = {}

    def calculations(self) -> Iterator[tuple[Place, list[Calculation]]]:
        """For the antenna, and for each row that was typed in."""
        rules = PART_100 if self.is_part_100 else rule_set_on(self.date, None)
        reference = Reference(self.date, rules, None)
        edited = {anchor.partition(".")[0] for anchor in self.typed}
        for uid, place in places_by_uid(_with_typed(Place(self.application), self.typed)).items():
            if isinstance(place.part, Antenna) or uid in edited:
                yield place, calculations_at(place, reference)


def worksheet_for(page: StepPage) -> Worksheet | None:
    place, opened = page.stop.place, page.visit.opened
    if not isinstance(place.part, Antenna):
        return None
    shown = [row.part for row in page.rows_shown]
    arcs = tuple(row for row in shown if isinstance(row, Arc))
    # An arc's density toward the horizon depends on every carrier in its band.
    emissions = place.part.emissions if arcs else tuple(r for r in shown if isinstance(r, Emission))
    antenna = place.part.with_values(
        {"emissions": emissions, "arcs": arcs, "coordination": Coordination(), "pattern": Pattern()}
    )
    site = place.enclosing(Site).with_values({"antennas": (antenna,), "control_points": ()})
    whole = opened.application
    application = Application(kind=whole.kind, main_form=whole.main_form, sites=(site,))
    reference = opened.reference
    return Worksheet(
        application=application, date=reference.date, is_part_100=reference.rules.is_part_100
    )


def _with_typed(place: Place, typed: Mapping[str, str]) -> Any:
    kind = type(place.part)
    values: dict[str, Any] = {
        path: tuple(_with_typed(row, typed) for row in place.rows(path)) for path in row_lists(kind)
    }
    for anchor, text in typed.items():
        uid, _, path = anchor.partition(".")
        if uid == place.uid:
            with suppress(KeyError):
                question = question_at(kind, path)
                values[path] = question.unanswered
                # Half-typed text counts as no answer; saving it is what reports a slip.
                with suppress(ValueError):
                    values[path] = question.parse(text)
    return place.part.with_values(values) if values else place.part
