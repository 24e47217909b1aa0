"""Satellites from a list, set against the shared satellite list."""

from collections import defaultdict
from typing import Any

from filings.imports.plans.plan import Plan, batches, differing_from, missing_from
from filings.imports.readers.drafts import name_key
from stations.document.records import SatelliteFacts
from stations.document.sheets import cell
from stations.models import Change, KnownSatellite

_SHOWN = ("name", "call_sign", "operator", "longitude_deg", "country")


class SatellitePlan(Plan):
    headings = ("Name", "Call sign", "Operator", "Orbit location", "Country", "Result")

    def prepare(self) -> None:
        self._new: list[SatelliteFacts] = []
        self._updates: list[tuple[KnownSatellite, dict[str, Any]]] = []
        self._known = defaultdict(list)
        for record in KnownSatellite.objects.all():
            self._known[name_key(record.name)].append(record)
        for facts in self.reading.satellites:
            result = self._compare(facts)
            self.tally[result] += 1
            self.show(*(cell(facts, path) for path in _SHOWN), result)
        self.changes_anything = bool(self._new or self._updates)

    def store(self) -> None:
        for batch in batches(self._new):
            records = KnownSatellite.objects.bulk_create(map(KnownSatellite.holding, batch))
            Change.objects.bulk_create(
                record.trail_entry("Imported", after=self.order.name) for record in records
            )
        for record, answers in self._updates:
            record.save_answers(answers)

    def _compare(self, facts: SatelliteFacts) -> str:
        namesakes = self._known[name_key(facts.name or "")]
        matches = [each for each in namesakes if each.call_sign == (facts.call_sign or "")]
        matches += [each for each in namesakes if not (each.call_sign and facts.call_sign)]
        if not matches:
            self._new.append(facts)
            return "New"
        stored = matches[0].as_part()
        missing, others = missing_from(stored, facts), differing_from(stored, facts)
        if answers := others if self.order.replace else missing:
            self._updates.append((matches[0], answers))
        if others.keys() == missing.keys():
            return "On the list; gaps filled in" if missing else "Already on the list"
        self.replace_label = "Replace what is on the list where the file differs."
        return (
            "Replaces the entry" if self.order.replace else "Differs from the entry, which is kept"
        )
