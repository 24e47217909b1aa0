"""Lists with the headings of the FCC's approved space station list."""

import re

from filings.imports.readers.cells import NOT_GIVEN
from filings.imports.readers.compound_cells import orbit_locations
from filings.imports.readers.drafts import Draft, name_key
from filings.imports.readers.problems import quoted
from filings.imports.readers.reading import Reading
from filings.imports.readers.tables.rows import Row, Rows
from stations.document.records import SatelliteFacts

_NOT_GEOSTATIONARY = re.compile(r"NGSO|non.?geo|\b[LMH]EO\b", re.IGNORECASE)


def read_satellite_list(rows: Rows, reading: Reading) -> None:
    """The FCC gives a satellite a row for each band; those rows become one."""
    if not rows.has("satellite.name"):
        rows.log.error(None, "", "No column is read as the satellite's name. Choose one.")
        return
    drafts: dict[tuple[str, str], Draft] = {}
    for row in rows:
        values = row.groups["satellite"]
        if NOT_GIVEN.fullmatch(values.get("name", "-")):
            if "call_sign" in values:
                rows.log.error(row.number, rows.place("satellite.name"), "The name is blank.")
            else:
                rows.log.note(row.number, "", "A row that names no satellite was skipped.")
            continue
        _read_location(rows, row)
        if "country" in values:
            values["us_licensed"] = values["country"] == "US"
        if not rows.is_spoiled(row):
            key = name_key(values["name"]), values.get("call_sign", "")
            if "longitude_deg" in drafts.setdefault(key, Draft(SatelliteFacts)).absorb(values):
                message = "An earlier row puts this satellite elsewhere, and was kept."
                rows.log.warn(row.number, rows.place("satellite.location"), message)
    reading.satellites = [draft.build() for draft in drafts.values()]


def _read_location(rows: Rows, row: Row) -> None:
    values, place = row.groups["satellite"], rows.place("satellite.location")
    text = values.pop("location", "")
    if not text or NOT_GIVEN.fullmatch(text) or _NOT_GEOSTATIONARY.search(text):
        return
    first, *others = orbit_locations(text) or [text]
    if others:
        rows.log.warn(row.number, place, f"{quoted(text)}: The first location was used.")
    elif re.fullmatch(r"[0-9.,]+°?", first):
        rows.log.warn(row.number, place, f"{quoted(text)} has no E or W, and was read as east.")
    values["longitude_deg"] = rows.cells.read(
        SatelliteFacts, "longitude_deg", first, row.number, place
    )
