"""What imports add to the pages of filings and call signs."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django import template

from filings.imports import marks
from filings.imports.adopting import can_adopt
from filings.imports.models import Source
from filings.open_filing import OpenFiling
from filings.steps.page import StepPage
from stations.document.antenna import Antenna
from stations.document.questions import question_at
from stations.document.sheets import Group, Sheet, Table
from stations.models import CallSign

register = template.Library()
register.filter(can_adopt)

_ANTENNA_ID = question_at(Antenna, "id").item


@register.inclusion_tag("imports/waiting.html")
def imported_notice(opened: OpenFiling, page: StepPage | None = None) -> dict[str, Any]:
    """How many imported values await confirmation and, on a step, which of them are on it."""
    anchors = [] if opened.filing.frozen else [each.anchor for each in marks.waiting(opened)]
    here = [anchor for anchor in anchors if page and anchor in page.seen]
    return {"filing": opened.filing, "count": len(anchors), "here": here}


@register.filter
def imported_applications(station: CallSign) -> list[Source]:
    sources = Source.objects.filter(
        filing__licensee=station.licensee_id, filing__call_sign__iexact=station.call_sign
    )
    return [each for each in sources.select_related("filing") if can_adopt(each.filing)]


@register.filter
def without_blanks(sheets: Iterable[Sheet]) -> list[Sheet]:
    """A list or a notice answers little of Schedule B, and that little should stand out."""
    return [
        replace(sheet, blocks=tuple(filter(None, map(_if_answered, sheet.blocks))))
        for sheet in sheets
    ]


def _if_answered(block: Group | Table) -> Group | Table | None:
    if isinstance(block, Group):
        entries = tuple(entry for entry in block.entries if entry.text)
        return replace(block, entries=entries) if entries else None
    cells = (cell for row in block.cells for cell in row)
    return block if any(text and column.item != _ANTENNA_ID for column, text in cells) else None
