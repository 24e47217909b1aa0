"""What a generated exhibit is made of. One template shows these on a page and in a PDF."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from stations.document.sheets import Entry, Group, Table


class Words(NamedTuple):
    """`role` is `figure` for a live figure and `prompt` for something still to be written."""

    text: str
    role: str = ""


@dataclass(frozen=True)
class Prose:
    """`style` is `paragraph`, `heading`, `bullet`, `remark` or `verdict`."""

    words: tuple[Words, ...]
    style: str = "paragraph"

    @property
    def text(self) -> str:
        return "".join(words.text for words in self.words)


@dataclass(frozen=True)
class Figure:
    uri: str
    caption: str


Block = Prose | Figure | Group | Table


def prose(text: str, style: str = "paragraph") -> Prose:
    return Prose((Words(text),), style)


def facts(title: str, pairs: Iterable[tuple[str, str]], *, is_compact: bool = True) -> Group:
    """Pairs with no text are left out."""
    return Group(title, tuple(Entry("", label, text) for label, text in pairs if text), is_compact)


def decimals(value: float | None, places: int = 2) -> str:
    """Empty for a missing value, or for NaN."""
    return "" if value is None or value != value else f"{value:z.{places}f}"


def in_words(items: Iterable[str]) -> str:
    """Such as `A, B and C`, each once."""
    *first, last = list(dict.fromkeys(filter(None, items))) or [""]
    return f"{', '.join(first)} and {last}" if first else last
