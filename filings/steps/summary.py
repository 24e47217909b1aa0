"""A step's answers, for reading."""

from dataclasses import dataclass, field

from filings.document.applicability import applies
from filings.document.places import Answer, Place
from filings.steps.blocks import Fields, Rows
from filings.steps.route import Stop
from stations.document.questions import Question, question_paths
from stations.views.base import PAGE_SIZE


@dataclass(frozen=True)
class Listed:
    """Answers one under another or, with `rows`, a table. `page` is that of the step's list."""

    title: str
    answers: list[Answer] = field(default_factory=list)
    columns: list[Question] = field(default_factory=list)
    rows: list[tuple[Place, int, list[str]]] = field(default_factory=list)
    page: int = 1


def summarize_stop(stop: Stop) -> list[Listed]:
    place, listed = stop.place, []
    for block in stop.step.blocks:
        if isinstance(block, Fields):
            asked = _asked(place, block.paths)
            if not block.is_folded or any(answer.is_given for answer in asked):
                listed.append(Listed(block.title, asked))
        elif isinstance(block, Rows) and applies(place, block.path):
            listed += _rows(block, place.rows(block.path))
        else:
            # A panel's answers are tables, too long to repeat; its lists are named row by row.
            own = [path for path in block.paths if path in question_paths(type(place.part))]
            listed.append(Listed("", [answer for answer in _asked(place, own) if answer.is_given]))
    return [block for block in listed if block.answers or block.rows]


def _asked(place: Place, paths: tuple[str, ...] | list[str]) -> list[Answer]:
    return [Answer(place, path) for path in paths if applies(place, path)]


def _rows(block: Rows, rows: list[Place]) -> list[Listed]:
    if not (block.columns and rows):
        return [
            Listed(row.caption, _asked(row, block.paths_in(row)), page=_page(row)) for row in rows
        ]
    table = [
        (row, _page(row), [Answer(row, p).shown if applies(row, p) else "" for p in block.columns])
        for row in rows
    ]
    columns = [Answer(rows[0], path).question for path in block.columns]
    return [Listed(block.title, columns=columns, rows=table)]


def _page(row: Place) -> int:
    return row.index // PAGE_SIZE + 1
