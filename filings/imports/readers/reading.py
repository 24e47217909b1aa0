"""What a reader is told, and what it gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from filings.document.application import Application
from filings.imports.readers.problems import Log
from stations.document.base import Choice
from stations.document.records import (
    CallSignFacts,
    FileNumberFacts,
    LicenseeFacts,
    SatelliteFacts,
)
from stations.document.site import Site


class Layout(Choice):
    STATION_LIST = "station_list", "Station list"
    SATELLITE_LIST = "satellite_list", "Satellite list"
    ANTENNA_TABLE = "antenna_table", "Antennas and emissions"
    APPLICATION = "application", "Earlier application"
    PUBLIC_NOTICE = "public_notice", "Public notice"
    IBFS_DUMP = "ibfs_dump", "IBFS bulk dump"

    @property
    def gives_stations(self) -> bool:
        return self in (Layout.STATION_LIST, Layout.PUBLIC_NOTICE, Layout.IBFS_DUMP)

    @property
    def row_word(self) -> str:
        """What a problem's row number counts."""
        if self in (Layout.APPLICATION, Layout.PUBLIC_NOTICE):
            return "line"
        return "record" if self is Layout.IBFS_DUMP else "row"


@dataclass(frozen=True)
class Choices:
    """The user's corrections. `columns` gives a field's key, or nothing, by column letter."""

    layout: Layout | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    call_signs: frozenset[str] = frozenset()
    frn: str = ""


class Column(NamedTuple):
    """A table's column, and the key of the field that it was read as. Empty if it was ignored."""

    letter: str
    heading: str
    key: str
    example: str

    def __str__(self) -> str:
        return f"column {self.letter} ({self.heading})" if self.heading else f"column {self.letter}"


class Station(NamedTuple):
    row: int | None
    facts: CallSignFacts
    licensee: LicenseeFacts
    file_numbers: tuple[FileNumberFacts, ...]
    sites: tuple[Site, ...]


@dataclass
class Reading:
    """All that could be read. Rows with errors are in the log and nowhere else."""

    layout: Layout
    log: Log = field(default_factory=Log)
    columns: list[Column] = field(default_factory=list)
    stations: list[Station] = field(default_factory=list)
    satellites: list[SatelliteFacts] = field(default_factory=list)
    sites: tuple[Site, ...] = ()
    application: Application | None = None

    @property
    def ignored_columns(self) -> list[str]:
        return [each.heading or str(each) for each in self.columns if not each.key]
