"""Schedule B's answers before and after, for a modification or an amendment."""

from collections.abc import Hashable, Iterator

from filings.advice.matching import pair_up
from filings.document.applicability import as_filed
from filings.document.application import Application
from filings.document.places import Answer, Place
from stations.document.questions import row_lists
from stations.document.sheets import Column, Table

# These feed exhibits, and are no part of what is licensed.
_NOT_LICENSED = ("hazard.", "coordination.", "pattern.")
_COLUMNS = (
    Column("", "Where", 22),
    Column("", "Item", 22),
    Column("", "Before", 28),
    Column("", "After", 28),
)
_Row = tuple[str, str, str, str]


def table_of_changes(filed: Application) -> Table:
    """It has no rows if the earlier facilities are not known."""
    rows: tuple[_Row, ...] = ()
    if filed.baseline_sites:
        earlier = as_filed(filed.with_values({"sites": filed.baseline_sites}))
        rows = tuple(_list_changes(Place(filed), Place(earlier), "sites"))
        rows = rows or (("Schedule B", "Every answer", "As on file", "Unchanged"),)
    return Table("", _COLUMNS, rows)


def _list_changes(now: Place, then: Place, list_path: str) -> Iterator[_Row]:
    pairs, removed = pair_up(
        now.rows(list_path),
        then.rows(list_path),
        lambda place: getattr(place.part, "uid", None),
        _content,
        lambda place: next(
            filter(
                None, (getattr(place.part, name, None) for name in ("id", "name", "designator"))
            ),
            None,
        ),
        lambda place: "any" if list_path in ("sites", "antennas", "gains", "arcs") else None,
    )
    for place, before in pairs:
        if before is None:
            yield from ((row.full_caption, "Added", "", _summary(row)) for row in _licensed(place))
            continue
        for answer, earlier in zip(_answers(place), _answers(before), strict=True):
            if _comparable(answer) != _comparable(earlier):
                label = f"{answer.question.item} {answer.question.label}".strip()
                yield place.full_caption, label, earlier.shown or "None", answer.shown or "None"
        for path in _lists(place):
            yield from _list_changes(place, before, path)
    for place in removed:
        yield from ((row.full_caption, "Removed", _summary(row), "") for row in _licensed(place))


def _lists(place: Place) -> list[str]:
    return [path for path in row_lists(type(place.part)) if not path.startswith(_NOT_LICENSED)]


def _licensed(place: Place) -> Iterator[Place]:
    yield place
    for path in _lists(place):
        for row in place.rows(path):
            yield from _licensed(row)


def _answers(place: Place) -> list[Answer]:
    return [answer for answer in place.answers() if not answer.path.startswith(_NOT_LICENSED)]


def _comparable(answer: Answer) -> Hashable:
    value: Hashable = answer.value
    return frozenset(value) if isinstance(value, tuple) else value


def _content(place: Place) -> Hashable:
    return tuple(map(_comparable, _answers(place)))


def _summary(place: Place) -> str:
    given = (answer for answer in _answers(place) if answer.is_given)
    return "; ".join(f"{answer.question.label}: {answer.shown}" for answer in given)
