"""Starting a filing."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

from filings.forms import FilingFileForm, StartForm
from filings.starting import OutOfReach, store_as_draft
from stations.views.base import SignedInRequest


def start(request: SignedInRequest) -> HttpResponse:
    data = request.POST if request.method == "POST" else None
    form = StartForm(request.user, data, initial=request.GET.dict())
    if not form.is_valid():
        return render(request, "filings/start.html", {"form": form})
    return redirect("step", form.start().pk, "filing")


def upload(request: SignedInRequest) -> HttpResponse:
    form = FilingFileForm(*((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_valid():
        try:
            return redirect("summary", store_as_draft(form.cleaned_data["file"], request.user).pk)
        except OutOfReach as error:
            form.add_error("file", str(error))
    return render(request, "filings/upload.html", {"form": form})
