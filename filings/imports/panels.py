"""What imports add to a filing's steps."""

import io

from filings.imports.forms import PASTED
from filings.imports.models import Import
from filings.imports.readers.reading import Layout
from filings.steps.blocks import ActionRefused, Panel, Visit


def _preview_paste(visit: Visit, argument: str) -> str:
    text = visit.request.POST.get("pasted_rows", "")
    if not text.strip():
        raise ActionRefused("Copy the rows in your spreadsheet, and paste them into the box first.")
    job = Import.start(
        io.BytesIO(text.encode()),
        PASTED,
        visit.request.user,
        layout=Layout.ANTENNA_TABLE,
        filing=visit.opened.filing,
        antenna_uid=visit.place.uid,
    )
    return job.get_absolute_url()


PASTE = Panel("imports/paste.html", actions={"preview_paste": _preview_paste})
SPREADSHEET = Panel("imports/spreadsheet.html")
