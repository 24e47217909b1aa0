"""Parts of the document while they are still being filled in."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from filings.imports.readers.reading import Station
from stations.document.base import Part
from stations.document.facilities import Facilities
from stations.document.questions import field_at, row_lists
from stations.document.records import CallSignFacts, FileNumberFacts, LicenseeFacts
from stations.tables import UnreadableFile


class Draft:
    """Answers by dotted path, and lists of further drafts."""

    __slots__ = ("kind", "lists", "values")

    def __init__(self, kind: type[Part], values: Mapping[str, Any] | None = None) -> None:
        self.kind = kind
        self.values = dict(values or {})
        self.lists: dict[str, list[Draft]] = {}

    def rows(self, list_path: str) -> list["Draft"]:
        return self.lists.get(list_path, [])

    def add(self, list_path: str, values: Mapping[str, Any] | None = None) -> "Draft":
        rows = self.lists.setdefault(list_path, [])
        if len(rows) >= (limit := _limit(self.kind, list_path)):
            holder = self.kind.__name__.lower().replace("facilities", "station")
            raise UnreadableFile(f"One {holder} has more than the limit of {limit:,} {list_path}.")
        rows.append(Draft(row_lists(self.kind)[list_path], values))
        return rows[-1]

    def absorb(self, values: Mapping[str, Any]) -> list[str]:
        """Take the answers that are missing here. Returns the paths of those that disagree."""
        return [
            path
            for path, value in values.items()
            if _comparable(self.values.setdefault(path, value)) != _comparable(value)
        ]

    def agrees_with(self, values: Mapping[str, Any]) -> bool:
        return all(
            _comparable(self.values.get(path, value)) == _comparable(value)
            for path, value in values.items()
        )

    def build(self) -> Any:
        data: dict[str, Any] = {}
        lists = {path: [row.build() for row in rows] for path, rows in self.lists.items()}
        for path, value in (self.values | lists).items():
            *groups, name = path.split(".")
            holder = data
            for group in groups:
                holder = holder.setdefault(group, {})
            holder[name] = value
        return self.kind.model_validate(data)


class StationDraft:
    def __init__(self, row: int | None) -> None:
        self.row = row
        self.facts = Draft(CallSignFacts)
        self.licensee = Draft(LicenseeFacts)
        self.file_numbers: dict[str, Draft] = {}
        self.facilities = Draft(Facilities)

    def add_file_number(self, values: Mapping[str, Any]) -> None:
        if number := values.get("number"):
            self.file_numbers.setdefault(number, Draft(FileNumberFacts)).absorb(values)


def build_stations(drafts: list[StationDraft]) -> list[Station]:
    """Empties the list as it goes, so that a long one is not held twice."""
    stations = []
    licensees: dict[tuple[Any, ...], LicenseeFacts] = {}
    drafts.reverse()
    while drafts:
        draft = drafts.pop()
        facts = draft.facts.build()
        sites = draft.facilities.build().sites
        key = tuple(draft.licensee.values.items())
        if key not in licensees:
            licensees[key] = draft.licensee.build()
        numbers = tuple(number.build() for number in draft.file_numbers.values())
        stations.append(Station(draft.row, facts, licensees[key], numbers, sites))
    return stations


def name_key(name: str) -> str:
    """The same for `Example Media, Inc.` and `EXAMPLE MEDIA INC`."""
    return "".join(filter(str.isalnum, name.casefold())) or name


@cache
def _limit(kind: type[Part], list_path: str) -> int:
    rules = field_at(kind, list_path).metadata
    return int(next(rule.max_length for rule in rules if hasattr(rule, "max_length")))


def _comparable(value: Any) -> Any:
    return value.casefold() if isinstance(value, str) else value
