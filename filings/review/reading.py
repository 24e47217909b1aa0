"""Every answer of an application laid out for counsel, each with its way to a comment."""

from collections.abc import Iterable
from dataclasses import dataclass

from filings.document.applicability import applies
from filings.document.places import Answer, Place
from filings.steps.route import Route
from filings.steps.summary import Listed, summarize_stop

# A longer table is cut, because its page would be too slow for a tablet. The PDF has every row.
MOST_ROWS = 300


@dataclass(frozen=True)
class Passage:
    """Answers one under another or, with `rows`, a table. `row` is set if they are one row's."""

    title: str
    answers: list[Answer]
    row: Place | None = None
    rows: tuple[tuple[Place, list[Answer | None]], ...] = ()
    rows_left_out: tuple[Place, ...] = ()


@dataclass(frozen=True)
class Chapter:
    title: str
    place: Place
    passages: list[Passage]


def chapters_of(route: Route) -> list[Chapter]:
    root = Place(route.opened.application)
    own_rows = [*root.rows("exhibits"), *root.rows("narratives")]
    apart = {row.uid for row in own_rows}
    chapters = [
        Chapter(
            stop.step.title,
            stop.place,
            [
                _passage(listed, stop.place)
                for listed in summarize_stop(stop)
                if _first_place(listed).uid not in apart
            ],
        )
        for stop in route.stops
    ]
    passages = [Passage(row.caption, _given(row.answers()), row) for row in own_rows]
    chapters.append(Chapter("Exhibits and narratives", root, passages))
    return [chapter for chapter in chapters if chapter.passages]


def _first_place(listed: Listed) -> Place:
    return listed.rows[0][0] if listed.rows else listed.answers[0].place


def _given(answers: Iterable[Answer]) -> list[Answer]:
    return [answer for answer in answers if answer.is_given and answer.path != "sha256"]


def _passage(listed: Listed, step_place: Place) -> Passage:
    first = _first_place(listed)
    if not listed.rows:
        return Passage(listed.title, listed.answers, first if first.uid != step_place.uid else None)
    by_question = {id(answer.question): answer for answer in first.answers()}
    columns = [by_question[id(question)] for question in listed.columns]
    places = [row[0] for row in listed.rows]
    rows = tuple(
        (row, [Answer(row, cell.path) if applies(row, cell.path) else None for cell in columns])
        for row in places[:MOST_ROWS]
    )
    return Passage(listed.title, columns, rows=rows, rows_left_out=tuple(places[MOST_ROWS:]))
