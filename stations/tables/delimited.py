"""CSV files and pasted cells, whichever character parts the columns."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from stations.tables.decoding import decode_text
from stations.tables.table import FORMULA_START, MOST_ROWS, Table, UnreadableFile, tidy_rows

# In order of preference: a comma also turns up within numbers and names.
_DELIMITERS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_ROWS = 60
_LONGEST_LINE = 100_000
# A spreadsheet may write out every one of its empty rows.
_MOST_LINES = 25 * MOST_ROWS


def read_delimited(content: bytes, name: str) -> Table:
    text, notes = decode_text(content, name)
    if text.count("\n") > _MOST_LINES:
        raise UnreadableFile(f"{name} has more than {MOST_ROWS:,} rows. Split it.")
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _fit(text[:_SAMPLE_CHARACTERS], each))
    if delimiter not in _DELIMITERS:
        raise UnreadableFile(f"Row 1 of {name}: use commas, semicolons or tabs between columns.")
    return Table(tidy_rows(_rows(text, delimiter, name), name), delimiter=delimiter, notes=notes)


def _fit(sample: str, delimiter: str) -> int:
    """How many of the first rows split into the same number of cells, two or more."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        rows = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        widths.update(len(row) for row in islice(filter(any, rows), _SAMPLE_ROWS))
    del widths[1]
    # Rows that lost their empty last cells still count for something.
    return max(widths.values(), default=0) + 2 * widths.total()


def _rows(text: str, delimiter: str, name: str) -> Iterator[list[str]]:
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        for number, line in enumerate(re.finditer(r"[^\n]*\n|[^\n]+", text), start=1):
            if line.end() - line.start() > _LONGEST_LINE:
                raise UnreadableFile(f"Line {number:,} of {name} is too long to be a table row.")
            yield line[0]
        ended = True

    rows_read = 0
    with suppress(csv.Error):
        for row in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
            # The reader asks past the last line, and then gives a row, only inside quotes.
            if ended:
                break
            rows_read += 1
            yield [_unguarded(cell) for cell in row]
        else:
            return
    raise UnreadableFile(f"Row {rows_read + 1:,} of {name} opens a quotation mark and never ends.")


def _unguarded(cell: str) -> str:
    """Without the apostrophe that kept a spreadsheet from taking it for a formula."""
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell) else cell
