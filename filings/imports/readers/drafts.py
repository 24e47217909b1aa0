"""Parts of the document while they are still being filled in."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from filings.imports.readers.problems import Log
from filings.imports.readers.reading import Station
from stations.document.base import Part
from stations.document.facilities import Facilities
from stations.document.questions import row_lists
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
        row = Draft(row_lists(self.kind)[list_path], values)
        self.lists.setdefault(list_path, []).append(row)
        return row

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
        try:
            return self.kind.model_validate(data)
        except ValidationError as error:
            # The answers were validated as they were read, which leaves only a list's length.
            cause = error.errors()[0]
            raise UnreadableFile(
                f"One {self.kind.__name__.lower()} has more than the limit of "
                f"{cause['ctx']['max_length']:,} {cause['loc'][-1]}."
            ) from None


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


def build_stations(drafts: list[StationDraft], log: Log) -> list[Station]:
    """Empties the list as it goes, so that a long one is not held twice."""
    stations = []
    licensees: dict[tuple[Any, ...], LicenseeFacts] = {}
    drafts.reverse()
    while drafts:
        draft = drafts.pop()
        facts = draft.facts.build()
        try:
            sites = draft.facilities.build().sites
        except UnreadableFile as error:
            log.error(draft.row, facts.call_sign, str(error))
            continue
        key = tuple(draft.licensee.values.items())
        if key not in licensees:
            licensees[key] = draft.licensee.build()
        numbers = tuple(number.build() for number in draft.file_numbers.values())
        stations.append(Station(draft.row, facts, licensees[key], numbers, sites))
    return stations


def name_key(name: str) -> str:
    """The same for `Example Media, Inc.` and `EXAMPLE MEDIA INC`."""
    return "".join(filter(str.isalnum, name.casefold())) or name


def _comparable(value: Any) -> Any:
    return value.casefold() if isinstance(value, str) else value
