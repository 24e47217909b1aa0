"""The pages of an import: giving a file, its preview, and what follows for an application."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from filings.imports import marks
from filings.imports.adopting import Adoption, NotAgreed, can_adopt
from filings.imports.downloads import BLANK_TABLES, table_download
from filings.imports.forms import AdoptionForm, PickForm, ReadingForm, UploadForm
from filings.imports.models import Import, Source
from filings.imports.readers.dump.tables import LARGEST_DUMP
from filings.imports.readers.problems import Level, Problem
from filings.imports.readers.reading import Layout
from filings.imports.readers.tables import antenna_table
from filings.models import FilingClosed
from filings.open_filing import open_filing
from filings.steps.route import Route
from stations.document import json_text
from stations.document.schedule_b import site_sheet
from stations.document.sheets import Sheet
from stations.document.site import Site, StationClass
from stations.models import CallSign
from stations.tables import LARGEST_FILE, MOST_ROWS, megabytes
from stations.views.base import SignedInRequest

_RECENT = 10
_PROBLEMS_SHOWN = 200
_LIMITS = {
    "file": megabytes(LARGEST_FILE),
    "rows": f"{MOST_ROWS:,}",
    "dump": megabytes(LARGEST_DUMP),
}


def start(request: SignedInRequest) -> HttpResponse:
    form, picks = UploadForm(*_posted(request)), PickForm(*_posted(request))
    if form.is_valid() and picks.is_valid():
        return redirect(Import.start(*form.content, request.user, **picks.cleaned_data))
    recent = _own(request).defer("outcome")[:_RECENT]
    context = {"form": form, "picks": picks, "recent": recent, "limits": _LIMITS}
    return render(request, "imports/start.html", context)


def antennas(request: SignedInRequest, pk: int) -> HttpResponse:
    opened = open_filing(request.user, pk)
    form = UploadForm(*_posted(request))
    if form.is_valid():
        content, name = form.content
        filing, layout = opened.filing, Layout.ANTENNA_TABLE
        return redirect(
            Import.start(content, name, request.user, filing=filing, layout=layout, replace=True)
        )
    return render(request, "imports/antennas.html", {"opened": opened, "form": form})


def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(_own(request), pk=pk)
    action = request.POST.get("action", "")
    form = ReadingForm(job, request.POST if action in Import.Stage else None)
    if "retry" in request.POST:
        job.retry()
        return redirect(job)
    if action == "discard" and not job.is_stored and not job.is_pending:
        job.delete_file()
        way_back = _way_back(job) or reverse("imports")
        job.delete()
        return redirect(way_back)
    if form.is_valid():
        if form.options and action != Import.Stage.PREVIEW:
            messages.info(request, "You changed how the file is read. Look at this preview first.")
        job.run_again(
            Import.Stage.PREVIEW if form.options else Import.Stage(action), **form.options
        )
        job.refresh_from_db()
        if job.is_stored and job.filing:
            messages.success(request, "The rows are imported.")
            return redirect(_way_back(job))
        return redirect(job)
    context: dict[str, Any] = {"job": job.revive(), "form": form, "way_back": _way_back(job)}
    if job.status == Import.Status.DONE and "layout" in job.outcome:
        context |= _outcome_context(request, job)
    return render(request, "imports/preview.html", context)


def problems(request: SignedInRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(_own(request), pk=pk)
    rows = [
        [each.level.label, str(each.row or ""), each.column, each.message]
        for each in _problems(job)
    ]
    return table_download(("Kind", "Row", "Where", "Problem"), rows, "csv", job.name, "problems")


def blank_table(request: SignedInRequest, name: str, extension: str) -> HttpResponse:
    if name not in BLANK_TABLES:
        raise Http404
    return table_download(BLANK_TABLES[name], [], extension, "blank", name)


def download_antennas(request: SignedInRequest, pk: int, extension: str) -> HttpResponse:
    opened = open_filing(request.user, pk)
    rows = antenna_table.table_rows(opened.application.sites)
    return table_download(antenna_table.HEADINGS, rows, extension, opened.filing, "antennas")


def imported_values(request: SignedInRequest, pk: int) -> HttpResponse:
    opened = open_filing(request.user, pk)
    source = get_object_or_404(Source, filing=opened.filing)
    if request.method == "POST":
        try:
            marks.confirm(opened.filing, request.POST.getlist("anchor"))
        except FilingClosed as error:
            messages.error(request, str(error))
        return redirect(request.path)
    route = Route(opened)
    waiting = [
        (answer, route.link(answer.place, answer.path)) for answer in source.waiting(opened.places)
    ]
    groups = [
        (caption, list(answers))
        for caption, answers in groupby(waiting, key=lambda pair: marks.heading_of(pair[0]))
    ]
    context = {"opened": opened, "source": source, "groups": groups}
    return render(request, "imports/values.html", context)


def adopt(request: SignedInRequest, pk: int) -> HttpResponse:
    opened = open_filing(request.user, pk)
    source = get_object_or_404(Source, filing=opened.filing)
    adoption = Adoption(source, request.user, opened.filing.call_sign.strip().upper())
    if not (can_adopt(opened.filing) and opened.application.sites):
        messages.error(request, "Only an imported draft that has a site can be used for this.")
        return redirect("summary", pk)
    station_class = adoption.station and adoption.station.station_class
    initial = {
        "call_sign": adoption.call_sign,
        "station_class": station_class or opened.application.main_form.station_class,
    }
    form = AdoptionForm(request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        adoption = Adoption(source, request.user, form.cleaned_data["call_sign"])
        try:
            with source.filing.locked():
                return _adopted(request, adoption, form.cleaned_data["station_class"])
        except NotAgreed:
            messages.error(request, "Nothing was recorded. Look at the differences below first.")
    sheets = _sheets(opened.application.sites)
    context = {"opened": opened, "form": form, "adoption": adoption, "sheets": sheets}
    return render(request, "imports/adopt.html", context)


def _adopted(
    request: SignedInRequest, adoption: Adoption, station_class: StationClass | None
) -> HttpResponse:
    if not can_adopt(adoption.source.filing):  # The button was pressed twice.
        return redirect(adoption.station or adoption.source.filing.licensee)
    station = adoption.station
    if not adoption.is_temporary:
        station = adoption.record(station_class, request.POST.get("replace", ""))
        messages.success(request, f"The facilities are on record as the license of {station}.")
    if station and "record_only" in request.POST:
        response = redirect(station)
    else:
        response = redirect(
            "step", adoption.start_modification(station, station_class).pk, "filing"
        )
    # Last, because the modification takes the applicant and the contact from this draft.
    adoption.archive_draft()
    return response


def _sheets(sites: Iterable[Site]) -> list[Sheet]:
    return [site_sheet(site, number) for number, site in enumerate(sites, start=1)]


def _posted(request: SignedInRequest) -> tuple[Any, ...]:
    return (request.POST, request.FILES) if request.method == "POST" else ()


def _own(request: SignedInRequest) -> QuerySet[Import]:
    own = Import.objects.filter(requested_by=request.user)
    return own.filter(filing=None) | request.user.reach(own, "filing__licensee")


def _way_back(job: Import) -> str:
    if job.filing_id and job.antenna_uid:
        return reverse("step", args=[job.filing_id, "emissions", job.antenna_uid])
    return reverse("summary", args=[job.filing_id]) if job.filing_id else ""


def _problems(job: Import) -> list[Problem]:
    return [Problem(Level(level), *rest) for level, *rest in job.outcome.get("problems", [])]


def _outcome_context(request: SignedInRequest, job: Import) -> dict[str, Any]:
    outcome, found = job.outcome, _problems(job)
    sites = map(Site.model_validate, json_text.loads(outcome["sites"]))
    layout = Layout(outcome["layout"])
    stations = {}
    if job.is_stored and layout.gives_stations:
        shown = CallSign.objects.filter(call_sign__in=[row[0] for row in outcome["sample"]])
        stations = {each.call_sign: each for each in request.user.reach(shown)}
    return {
        "outcome": outcome,
        "layout": layout,
        "sample": [(stations.get(row[0]), row) for row in outcome["sample"] if row],
        "problems": found[:_PROBLEMS_SHOWN],
        "problem_count": len(found),
        "sheets": _sheets(sites),
        "station": stations.get(outcome["call_sign"]),
    }
