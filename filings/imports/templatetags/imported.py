from typing import Any

from django import template

from filings.imports import marks
from filings.open_filing import OpenFiling
from filings.steps.page import StepPage

register = template.Library()


@register.inclusion_tag("imports/waiting.html")
def imported_notice(opened: OpenFiling, page: StepPage | None = None) -> dict[str, Any]:
    """How many imported values await confirmation and, on a step, which of them are on it."""
    anchors = [] if opened.filing.frozen else [each.anchor for each in marks.waiting(opened)]
    here = [anchor for anchor in anchors if page and anchor in page.seen]
    return {"filing": opened.filing, "count": len(anchors), "here": here}
