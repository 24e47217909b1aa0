"""What a reader has to say about a file."""

from collections import Counter
from typing import NamedTuple

from stations.document.base import Choice

MOST_LISTED = 5_000


class Level(Choice):
    ERROR = "error", "Cannot be imported"
    WARNING = "warning", "Check"
    NOTE = "note", "Note"


class Problem(NamedTuple):
    """`row` is a table's row or a text's line, counting from 1, or None for the whole file."""

    level: Level
    row: int | None
    column: str
    message: str

    def worded(self, row_word: str = "row") -> str:
        place = ", ".join(filter(None, [f"{row_word} {self.row}" if self.row else "", self.column]))
        return f"{place}: {self.message}" if place else self.message


class Log:
    """An error leaves its row out. A warning keeps the row. A note says how it was read."""

    def __init__(self) -> None:
        self.counts: Counter[Level] = Counter()
        self._listed: list[Problem] = []
        self._notes: dict[tuple[str, str], tuple[int | None, int]] = {}

    def add(self, level: Level, row: int | None, column: str, message: str) -> None:
        self.counts[level] += 1
        if self.counts[level] <= MOST_LISTED:
            self._listed.append(Problem(level, row, column, message))

    def error(self, row: int | None, column: str, message: str) -> None:
        self.add(Level.ERROR, row, column, message)

    def warn(self, row: int | None, column: str, message: str) -> None:
        self.add(Level.WARNING, row, column, message)

    def note(self, row: int | None, column: str, message: str) -> None:
        """The same note about many rows is given once."""
        first_row, times = self._notes.get((column, message), (row, 0))
        if times or len(self._notes) < MOST_LISTED:
            self._notes[column, message] = first_row, times + 1

    @property
    def problems(self) -> list[Problem]:
        unlisted = [
            Problem(level, None, "", f"{count - MOST_LISTED:,} more {level}s are not listed.")
            for level, count in self.counts.items()
            if count > MOST_LISTED
        ]
        return sorted(self._listed, key=lambda problem: problem.row or 0) + unlisted

    @property
    def notes(self) -> list[Problem]:
        return [
            Problem(
                Level.NOTE, row, column, f"{message} ({times:,} times)" if times > 1 else message
            )
            for (column, message), (row, times) in self._notes.items()
        ]


def quoted(text: str) -> str:
    """A user's text for a message, on one line and of a bearable length."""
    plain = "".join(filter(str.isprintable, " ".join(text[:200].split())))
    return f"“{plain[:60]}…”" if len(plain) > 60 else f"“{plain}”"
