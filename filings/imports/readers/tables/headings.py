"""Finding a table's headings, and matching each to a field."""

import difflib
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice, zip_longest

from filings.imports.readers.problems import Log
from filings.imports.readers.reading import Column, Layout
from filings.imports.readers.spellings import latin
from filings.imports.readers.tables.fields import FIELDS
from stations.tables import Table, column_letter

_ROWS_SEARCHED = 30
_LONGEST_HEADING = 100
_ITEM_NUMBER = re.compile(r"^(?:[eb][0-9]{1,2}[a-z]?(?:/[0-9]{2})?[.:]? |\([a-z]\) ?)")
_UNIT = re.compile(
    r"(?:[(\[ _]|\bin )([kmg]hz|dbw?m?[/_ ]{1,3}[0-9]* ?[km]?hz|db[wmi]|m|meters|metres|cm|ft|feet"
    r"|in|inches|k?w|watts)[)\]]?\**$"
)
_TOO_VAGUE = ("", "id", "number", "type", "gaindbi", "frequencymhz")
_FILLER = re.compile(r"^(?:earthstation|antenna|site|maximum|max)(?=.)")


@dataclass(frozen=True)
class Header:
    """`row` is 0 where a table has no headings."""

    table: Table
    layout: Layout
    row: int
    keys: list[str]
    has_units_row: bool = False

    @property
    def headings(self) -> list[str]:
        if not self.has_units_row:
            return self.table.rows[self.row - 1] if self.row else []
        pairs = zip_longest(*self.table.rows[self.row - 2 : self.row], fillvalue="")
        return [f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in pairs]

    @property
    def matches(self) -> int:
        return len(set(self.keys) - {""})

    def data_rows(self) -> Iterator[tuple[int, list[str]]]:
        """The rows under the headings, without those headings again at each page break."""
        headings = self.headings
        for number, cells in self.table.numbered_rows():
            if number > self.row and cells != headings:
                yield number, cells


def find_header(table: Table, layout: Layout) -> Header:
    """The row near the top that names the most fields."""
    candidates = (
        Header(table, layout, number, [_key_for(cell, layout) for cell in cells])
        for number, cells in islice(table.numbered_rows(), _ROWS_SEARCHED)
    )
    header = max(candidates, key=lambda header: (header.matches, len(header.keys) > 1))
    units = next(iter(table.rows[header.row : header.row + 1]), [])
    if units and all(cell in ("", "°") or stated_unit(f"({cell.strip('()[]')})") for cell in units):
        return replace(header, row=header.row + 1, has_units_row=True)
    return header


def map_columns(header: Header, corrections: Mapping[str, str], log: Log) -> list[Column]:
    """Every column that holds anything. No two are read as the same field."""
    rows = [cells for _, cells in header.data_rows()]
    fields = FIELDS[header.layout]
    columns = []
    taken = set(corrections.values())
    for index in range(max(map(len, [header.headings, *rows]))):
        heading = " ".join(_cell(header.headings, index).split())[:_LONGEST_HEADING]
        example = next(filter(None, (_cell(cells, index) for cells in rows)), "")
        if not (heading or example):
            continue
        column = Column(column_letter(index), heading, "", example[:60])
        key = _cell(header.keys, index)
        if column.letter in corrections:
            key = corrections[column.letter]
        elif key and key in taken:
            log.warn(
                header.row,
                str(column),
                f"It was ignored: another column is read as {fields[key].label}.",
            )
            key = ""
        elif not key and (key := _near_match(heading, header.layout, {*taken, *header.keys})):
            log.note(header.row, str(column), f"It was read as {fields[key].label}.")
        taken.add(key)
        columns.append(column._replace(key=key if key in fields else ""))
    return columns


def stated_unit(heading: str) -> str:
    match = _UNIT.search(unicodedata.normalize("NFKC", heading).casefold())
    return match[1].replace("_", "/") if match else ""


def _cell(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def _key_for(heading: str, layout: Layout) -> str:
    known = _known_headings(layout)
    return next((known[form] for form in _forms(heading) if form in known), "")


def _near_match(heading: str, layout: Layout, taken: set[str]) -> str:
    """For a slip of the keyboard, such as `Lattitude`."""
    known = _known_headings(layout)
    close = difflib.get_close_matches(_squeezed(heading.casefold()), known, n=1, cutoff=0.9)
    return known[close[0]] if close and known[close[0]] not in taken else ""


def _forms(heading: str) -> Iterator[str]:
    """The heading as written, then with less and less of what surrounds its point."""
    if len(heading) > _LONGEST_HEADING:
        return
    text = _ITEM_NUMBER.sub(
        "", " ".join(latin(unicodedata.normalize("NFKC", heading)).casefold().split())
    )
    for plain in (text, _UNIT.sub("", text), re.sub(r"[(\[].*", "", text)):
        form = _squeezed(plain)
        yield form
        while (shorter := _FILLER.sub("", form)) != form:
            yield (form := shorter)


def _squeezed(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", re.sub(r"freq(?![a-z])", "frequency", text.replace("&", "and")))


@cache
def _known_headings(layout: Layout) -> dict[str, str]:
    return {
        form: field.key
        for field in FIELDS[layout].values()
        for heading in field.headings
        if (form := _squeezed(heading.casefold())) not in _TOO_VAGUE
    }
