"""What follows the import of an application: confirming its values, and using its facilities."""

from itertools import groupby

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from filings.imports import marks
from filings.imports.adopting import Adoption, NotAgreed, can_adopt
from filings.imports.forms import AdoptionForm
from filings.imports.models import Source
from filings.models import FilingClosed
from filings.open_filing import open_filing
from filings.steps.route import Route
from stations.document.schedule_b import site_sheets
from stations.document.site import StationClass
from stations.views.base import SignedInRequest, posted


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
    form = AdoptionForm(*posted(request), initial=initial)
    if form.is_valid():
        adoption = Adoption(source, request.user, form.cleaned_data["call_sign"])
        try:
            with source.filing.locked():
                return _adopted(request, adoption, form.cleaned_data["station_class"])
        except NotAgreed:
            messages.error(
                request,
                "Nothing was recorded. Look at the differences, and check the box below them.",
            )
    sheets = site_sheets(opened.application.sites)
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
