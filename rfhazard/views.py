from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from rfhazard.forms import CalculatorForm
from rfhazard.models import StudyBuild
from stations import stored_files
from stations.views.base import SignedInRequest, job_page


def calculator(request: SignedInRequest) -> HttpResponse:
    form = CalculatorForm(request.POST or request.GET or None)
    if not form.is_valid():
        return render(request, "rfhazard/calculator.html", {"form": form})
    study = form.quick_study()
    if request.method == "POST":
        inputs = study.model_dump(exclude_defaults=True)
        build = StudyBuild.objects.create(inputs=inputs, requested_by=request.user)
        build.enqueue()
        return redirect(build)
    return render(request, "rfhazard/calculator.html", {"form": form, **study.report().context()})


def study(request: SignedInRequest, pk: int) -> HttpResponse:
    build = get_object_or_404(StudyBuild, pk=pk, requested_by=request.user)
    return job_page(request, build, "rfhazard/build.html")


def study_pdf(request: SignedInRequest, pk: int) -> HttpResponse:
    build = get_object_or_404(
        StudyBuild, pk=pk, requested_by=request.user, status=StudyBuild.Status.DONE
    )
    name = stored_files.file_name(build, extension="pdf")
    return stored_files.download(
        build.content(), name, "application/pdf", inline="inline" in request.GET
    )
