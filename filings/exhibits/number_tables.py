"""What horizon and pattern tables share: a heading, then rows of numbers."""

import re
from collections.abc import Callable
from decimal import Decimal

from stations.document.typed_text import parse_number
from stations.tables import Table, UnreadableFile, column_letter

_STARTS_AS_NUMBER = re.compile(r"[-+−–]?[.,]?[0-9]")
_IS_NUMBER = re.compile(r"[-+−–]?[0-9.,]+(e[-+]?[0-9]+)? ?(°|deg|dbi?|km)?", re.IGNORECASE)
_SCIENTIFIC = re.compile(r"([-+]?[0-9]+(?:[.,][0-9]+)?)e([-+]?[0-9]{1,2})", re.IGNORECASE)
_PLAIN = re.compile(r"-?[0-9]{1,3}(\.[0-9]{1,2})?")


class NumberTable:
    """Titles above the heading, and the heading repeated on a new page, are passed over."""

    def __init__(self, table: Table, name: str, is_heading: Callable[[str], object]) -> None:
        self._table = table
        self.name = f"sheet “{table.sheet}” of {name}" if table.sheet else name
        self.headings: list[str] = []
        self.rows: list[tuple[int, list[str]]] = []
        self.rows_skipped: list[int] = []
        for number, row in _split_on_spaces(table):
            numbers = sum(bool(_IS_NUMBER.fullmatch(cell)) for cell in row)
            words = [cell.casefold() for cell in row]
            # Among the data, one number makes a row data, so that its bad cell is reported.
            if numbers >= (1 if self.rows else 2):
                self.rows.append((number, row))
            elif not (self.rows or numbers) and len(words) > 1 and any(map(is_heading, words)):
                self.headings = words
            elif numbers or (self.rows and words != self.headings):
                self.rows_skipped.append(number)

    @property
    def used_columns(self) -> list[int]:
        return sorted({index for _, row in self.rows for index, cell in enumerate(row) if cell})

    @property
    def notes(self) -> list[str]:
        notes = list(self._table.notes)
        if skipped := self.rows_skipped:
            listed = ", ".join(map(str, skipped[:8])) + (" and more" if skipped[8:] else "")
            notes.append(f"Passed over in {self.name}, as not being data: row {listed}.")
        return notes

    def number(self, row: tuple[int, list[str]], column: int, unit: str) -> Decimal | None:
        cell = text_at(row, column)
        if not cell:
            return None
        if _PLAIN.fullmatch(cell):
            return Decimal(cell)
        try:
            if scientific := _SCIENTIFIC.fullmatch(cell):
                number = Decimal(scientific[1].replace(",", ".")).scaleb(int(scientific[2]))
            else:
                number = parse_number(self._table.number_text(cell[:60]), unit)
        except ValueError as error:
            raise self.refusal(row, column, f"“{cell[:30]}” cannot be read. {error}") from None
        # Spreadsheets leave a tail of digits on calculated cells.
        return Decimal(f"{round(float(number), 6):f}").normalize() + 0 if len(cell) > 12 else number

    def refusal(self, row: tuple[int, list[str]], column: int, reason: str) -> UnreadableFile:
        place = f"Row {row[0]:,}, column {column_letter(column)} of {self.name}"
        return UnreadableFile(f"{place}: {reason}")


def text_at(row: tuple[int, list[str]], column: int) -> str:
    return row[1][column] if column < len(row[1]) else ""


def _split_on_spaces(table: Table) -> list[tuple[int, list[str]]]:
    """Numbers copied from a PDF have only spaces between them."""
    return [
        (number, row[0].split() if len(row) == 1 and _STARTS_AS_NUMBER.match(row[0]) else row)
        for number, row in table.numbered_rows()
    ]
