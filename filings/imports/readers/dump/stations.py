"""Choosing, from a call sign's many filings in the dump, the one that says how it stands."""

import datetime
from collections import defaultdict
from contextlib import suppress
from typing import NamedTuple

from filings.imports.readers.cells import Cells
from filings.imports.readers.drafts import Draft, StationDraft, build_stations
from filings.imports.readers.dump.facilities import DumpFacilities
from filings.imports.readers.dump.tables import Dump, Record
from filings.imports.readers.reading import Choices, Layout, Reading
from stations.document.records import FileNumberFacts, LicenseStatus
from stations.document.typed_text import parse_date
from stations.tables import UnreadableFile

_DESCRIPTION, _ADDRESS_KEY, _FRN = 40, 41, 61
_MOST_STRAY_BARS = 30
_ADDRESS = {"name": 2, "dba_name": 3, "street": 4, "street_2": 5, "city": 6, "state": 7, "zip": 8}
_ADDRESS |= {"country": 9, "frn": 12}
_PLACEHOLDER_YEAR = 2099
_NEVER = datetime.date.min


class _Filing(NamedTuple):
    """Ordered so that the one that speaks for its call sign is the greatest."""

    is_regular: bool
    is_granted: bool
    is_current: bool
    granted: datetime.date
    filed: datetime.date
    key: str
    record_number: int
    call_sign: str
    number: str
    expires: datetime.date
    is_surrendered: bool
    station_class: str
    address_key: str
    frn: str


def read_dump(dump: Dump, choices: Choices) -> Reading:
    reading = Reading(Layout.IBFS_DUMP)
    cells = Cells(reading.log)
    by_call_sign = _filings(dump, choices)
    for call_sign in sorted(choices.call_signs - by_call_sign.keys()):
        message = "The dump has no granted or pending earth-station filing with this call sign."
        reading.log.error(None, call_sign, message)
    keys = {filings[0].address_key for filings in by_call_sign.values()}
    addresses = dump.grouped("address.dat", 0, keys)
    facilities = DumpFacilities(dump, cells)
    sources = facilities.load([[each.key for each in filings] for filings in by_call_sign.values()])
    classes = facilities.meanings("class.dat")
    drafts = []
    for (call_sign, filings), source in zip(by_call_sign.items(), sources, strict=True):
        latest = filings[0]
        draft = StationDraft(latest.record_number)
        address = next((each.fields() for each in addresses.get(latest.address_key, [])), None)
        texts = {path: address[position] for path, position in _ADDRESS.items()} if address else {}
        texts["frn"] = _as_frn(latest.frn) or _as_frn(texts.get("frn", ""))
        if choices.frn and call_sign not in choices.call_signs and texts["frn"] != choices.frn:
            reading.log.note(None, call_sign, "It has passed to another FRN, and was skipped.")
            continue
        cells.fill(draft.licensee, draft.row, texts)
        station_class = classes.get(latest.station_class, latest.station_class)
        cells.fill(draft.facts, draft.row, {"call_sign": call_sign, "station_class": station_class})
        if "call_sign" in draft.facts.values:
            _add_history(cells, draft, filings)
            try:
                facilities.add_sites(draft.facilities, source)
                drafts.append(draft)
            except UnreadableFile as error:
                reading.log.error(draft.row, call_sign, str(error))
    if not drafts and not reading.log.problems:
        whose = f" under FRN {choices.frn}" if choices.frn else ""
        reading.log.error(None, "", f"The dump has no earth station{whose}.")
    message = "The dump ends in June 2025, and a filing in it may list only what it changed."
    reading.log.note(None, "", f"{message} Compare each station with its license.")
    tables = ("address.dat", *facilities.tables_read)
    if lacking := [table for table in tables if dump.is_empty(table)]:
        reading.log.note(None, "", f"Missing from the ZIP, or empty: {', '.join(lacking)}.")
    reading.stations = build_stations(drafts)
    return reading


def _filings(dump: Dump, choices: Choices) -> dict[str, list[_Filing]]:
    """Each call sign's filings, best first. Status codes track workflow, so dates decide."""
    if not dump.has("main.dat"):
        raise UnreadableFile(
            f"{dump.name} is neither an XLSX workbook nor an IBFS dump, which holds main.dat. "
            "Unzip it, and give the file inside."
        )
    wanted = set(choices.call_signs)
    if choices.frn:
        wanted |= _call_signs_of(dump, choices.frn)
    by_call_sign = defaultdict(list)
    for record in dump.matching("main.dat", 2, wanted if wanted or choices.frn else None):
        if filing := _filing(record):
            dump.count_kept()
            by_call_sign[filing.call_sign].append(filing)
    for call_sign, filings in by_call_sign.items():
        filings.sort(reverse=True)
        standing = filings[0][:2]
        by_call_sign[call_sign] = [each for each in filings if each[:2] == standing]
    return by_call_sign


def _call_signs_of(dump: Dump, frn: str) -> set[str]:
    spellings = {frn, frn.lstrip("0")}
    keys = {
        record.fields()[0]
        for records in dump.grouped("address.dat", _ADDRESS["frn"], spellings).values()
        for record in records
    }
    call_signs = set()
    for record in dump.matching("main.dat", 4, {"SES"}):
        fields = _main_fields(record)
        if fields[_FRN] in spellings or fields[_ADDRESS_KEY] in keys:
            dump.count_kept()
            call_signs.add(fields[2].upper())
    return call_signs


def _main_fields(record: Record) -> defaultdict[int, str]:
    """A bar typed in the description shifts every field after it."""
    fields = record.fields()
    if fields[_ADDRESS_KEY].lstrip("-").isdigit() and not fields[_ADDRESS_KEY + 1].isdigit():
        return fields
    for shift in range(1, _MOST_STRAY_BARS if fields[_DESCRIPTION] else 0):
        key = fields.get(_ADDRESS_KEY + shift, "")
        if key.lstrip("-").isdigit() and not fields[_ADDRESS_KEY + shift + 1].isdigit():
            # An empty key with the contact's five fields on is no shift at all.
            if fields[_ADDRESS_KEY] or shift < 5:
                fields[_ADDRESS_KEY], fields[_FRN] = key, fields[_FRN + shift]
            break
    return fields


def _filing(record: Record) -> _Filing | None:
    fields = _main_fields(record)
    granted = _day(fields[12])
    refused = fields[13] or fields[14]
    if fields[4].upper() != "SES" or not fields[2] or (refused and granted == _NEVER):
        return None
    return _Filing(
        is_regular=(fields[25] or fields[3][3:6]).upper() not in ("STA", "T/C"),
        is_granted=granted != _NEVER,
        is_current=fields[1] == "1",
        granted=granted,
        filed=_day(fields[10]),
        key=fields[0],
        record_number=record.number,
        call_sign=fields[2].upper(),
        number=fields[3],
        expires=_day(fields[17]),
        is_surrendered=bool(fields[15]),
        station_class=fields[35],
        address_key=fields[_ADDRESS_KEY],
        frn=fields[_FRN],
    )


def _add_history(cells: Cells, draft: StationDraft, filings: list[_Filing]) -> None:
    latest = filings[0]
    status = LicenseStatus.ACTIVE if latest.is_granted else LicenseStatus.PENDING
    draft.facts.values["status"] = LicenseStatus.SURRENDERED if latest.is_surrendered else status
    expires = next((each.expires for each in filings if each.expires != _NEVER), None)
    if expires and latest.is_regular:
        draft.facts.values["expires_on"] = expires
    for filing in filings:
        number = cells.fill(Draft(FileNumberFacts), filing.record_number, {"number": filing.number})
        draft.add_file_number(
            number.values | ({"granted_on": filing.granted} if filing.is_granted else {})
        )


def _day(text: str) -> datetime.date:
    with suppress(ValueError):
        if text and 1900 < (day := parse_date(text)).year < _PLACEHOLDER_YEAR:
            return day
    return _NEVER


def _as_frn(text: str) -> str:
    return text.zfill(10) if text.isdigit() and 6 <= len(text.lstrip("0")) <= 10 else ""
