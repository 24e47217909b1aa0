"""What is shown beside a field: findings, and whatever else has something to say there."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.module_loading import import_string

from filings.steps.blocks import Visit
from filings.steps.route import Route

# Each is a function like `finding_notes`. They are named, because they import this package.
SOURCES = (
    "filings.steps.notes.finding_notes",
    "filings.imports.marks.imported_notes",
    "filings.exhibits.row_notes.row_notes",
    "filings.review.beside.comment_notes",
)


@dataclass(frozen=True)
class Note:
    """`anchor` is of a field, a list or a row. The template gets `note` and is within the form."""

    anchor: str
    template: str
    context: Mapping[str, Any]


def notes_for(visit: Visit, route: Route) -> Iterator[Note]:
    for source in SOURCES:
        yield from import_string(source)(visit, route)


def finding_notes(visit: Visit, route: Route) -> Iterable[Note]:
    return (
        Note(located.anchor, "filings/steps/finding.html", {"located": located})
        for located in route.findings
    )
