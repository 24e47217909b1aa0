"""Finding filings, and everything else."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from filings.models import Filing, Status
from stations.models import User
from stations.search import find_call_signs, find_licensees, matching
from stations.views.base import SignedInRequest, list_page, search_text

_SHOWN = 10


def find_filings(user: User, text: str = "") -> QuerySet[Filing]:
    columns = ("title", "call_sign", "related_file_number", "submission_id")
    recorded = ("docket__file_number", "docket__submission_id", "docket__station__call_sign")
    filings = user.reach(Filing.objects.select_related("licensee"))
    return matching(filings, text, *columns, *recorded, "licensee__name", "licensee__frn")


def filings(request: SignedInRequest) -> HttpResponse:
    found = find_filings(request.user, search_text(request))
    if request.GET.get("status") in Status.values:
        found = found.filter(status=request.GET["status"])
    return list_page(request, "filings/list.html", found, statuses=list(Status))


def search(request: SignedInRequest) -> HttpResponse:
    text = search_text(request)
    finders: dict[str, Callable[[User, str], QuerySet[Any]]] = {
        "call_signs": find_call_signs,
        "licensees": find_licensees,
        "filings": find_filings,
    }
    found = {
        name: list(find(request.user, text)[:_SHOWN]) for name, find in finders.items() if text
    }
    context = {"text": text, "shown": _SHOWN, "is_empty": not any(found.values()), **found}
    return render(request, "filings/search.html", context)
