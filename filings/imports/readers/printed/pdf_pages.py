"""A PDF's text, from standard input to standard output.

Run as a process of its own with capped memory, because a small PDF can unpack without end.
"""

import resource
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

MOST_PAGES = 500
MOST_CHARACTERS = 3_000_000
MEMORY_BYTES = 280 * 1024 * 1024
DAMAGED, LOCKED, TOO_MANY_PAGES, TOO_MUCH_TEXT = 10, 11, 12, 13
# As a share of the line's height. A space is about a quarter of it.
_COLUMN_GAP = 0.33
# What PDFium gives for a hyphen that ends a line.
_HYPHENS = (2, 0xFFFE)


def main() -> int:
    with suppress(ValueError):  # macOS refuses the limit.
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(sys.stdin.buffer.read())
        if len(document) > MOST_PAGES:
            return TOO_MANY_PAGES
        characters = 0
        for page in document:
            text = page.get_textpage()
            characters += text.count_chars()
            if characters > MOST_CHARACTERS:
                return TOO_MUCH_TEXT
            words = "".join(_spaced(page, text, pypdfium2.raw))
            sys.stdout.buffer.write(f"{words}\n\f".encode(errors="replace"))
            page.close()
    except pypdfium2.PdfiumError as error:
        return LOCKED if "password" in str(error).lower() else DAMAGED
    return 0


def _spaced(page: Any, text: Any, raw: Any) -> Iterator[str]:
    """The characters as drawn, cell by cell, with a tab wherever they jump to another column."""
    rotated = page.get_rotation()
    drawn, gap = None, ""
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text, index)
        character = "-" if code in _HYPHENS else chr(min(code, sys.maxunicode))
        if character.isspace() or character < " ":
            gap += character
            if drawn == index - 1 and not raw.FPDFText_IsGenerated(text, index):
                drawn = index
            continue
        if gap and drawn is not None:
            if rotated:
                yield "\n" if "\n" in gap else " "
            else:
                before, after = (text.get_charbox(each, loose=True) for each in (drawn, index))
                yield _separator(before, after, gap)
        yield character
        drawn, gap = index, "\n" if code in _HYPHENS else ""


def _separator(before: tuple[float, ...], after: tuple[float, ...], gap: str) -> str:
    height, step, drop = after[3] - after[1], after[0] - before[2], before[1] - after[1]
    if (step < 0 and drop > height / 2) or abs(drop) > 4 * height:
        return "\n"
    return " " if gap == " " and step < height * _COLUMN_GAP else "\t"


if __name__ == "__main__":
    sys.exit(main())
