"""The redline as a page, and as a PDF."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string

from filings.models import Filing
from filings.open_filing import open_filing
from filings.review.models import RedlinePrint
from filings.review.versions import (
    BASELINE,
    CURRENT,
    Comparison,
    as_governed,
    last_seen,
    revision_in_hand,
    versions_of,
)
from stations import stored_files
from stations.views.base import (
    SignedInRequest,
    job_page,
    paged,
)

# Rows on one page of the site, and in one separately rendered portion of the PDF.
_PORTION = 150


def redline(request: SignedInRequest, pk: int) -> HttpResponse:
    filing = open_filing(request.user, pk).filing
    opened, revision = as_governed(filing), revision_in_hand(filing)
    versions = versions_of(opened)
    targets = {key: version for key, version in versions.items() if key != BASELINE}
    seen = last_seen(filing, request.user, revision)
    usual_start = versions[str(seen.number)] if seen else next(iter(versions.values()))
    start = versions.get(request.GET.get("from", ""), usual_start)
    usual_end = targets[str(revision.number) if revision else CURRENT]
    end = targets.get(request.GET.get("to", ""), usual_end)
    earlier = None if start.key == BASELINE else start.load()
    comparison = Comparison(as_governed(filing, end.load()), earlier)
    context = {"opened": opened, "start": start, "end": end, "comparison": comparison}
    if request.method == "POST":
        return redirect(_request_print(request, filing, context))
    page = paged(request, comparison.rows, _PORTION)
    choices = {"starts": list(versions.values()), "ends": list(targets.values())}
    return render(request, "review/redline.html", {**context, **choices, "page": page})


def redline_print(request: SignedInRequest, pk: int, print_id: int) -> HttpResponse:
    opened = open_filing(request.user, pk)
    job = get_object_or_404(opened.filing.redline_prints.defer("html_portions"), pk=print_id)
    if "pdf" in request.GET and job.status == job.Status.DONE:
        try:
            name = stored_files.file_name(job.title, extension="pdf")
            return stored_files.download(job.content(), name, "application/pdf")
        except stored_files.DamagedFile:
            job.delete()
            messages.error(request, "That PDF was lost. Make it again.")
            return redirect("redline", pk)
    return job_page(request, job, "review/redline_print.html", opened=opened)


def _request_print(
    request: SignedInRequest, filing: Filing, context: dict[str, Any]
) -> RedlinePrint:
    rows = context["comparison"].rows
    portions = [
        render_to_string(
            "review/redline_printed.html",
            {**context, "rows": rows[at : at + _PORTION], "is_first": at == 0},
        )
        for at in range(0, len(rows) or 1, _PORTION)
    ]
    title = f"Redline: {filing}, {context['end'].name} against {context['start'].name}"
    with filing.locked():
        job, is_new = filing.redline_prints.get_or_create(
            fingerprint=stored_files.checksum("".join(portions).encode()),
            defaults={"title": title, "html_portions": portions, "requested_by": request.user},
        )
        if is_new:
            job.enqueue()
        job.retry()
    return job
