from typing import Any

from django.db import models
from django.urls import reverse

from rfhazard.quick_study import QuickStudy
from stations import stored_files
from stations.models import Job
from stations.models.columns import ExactJSONField

_FOLDER = "studies"


class StudyBuild(Job):
    """The PDF of a study from the calculator page."""

    task_name = "rfhazard.tasks.build_study"

    inputs = ExactJSONField()
    sha256 = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return f"Hazard study {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("hazard_study", args=[self.pk])

    def perform(self) -> dict[str, Any]:
        self.report(20, "Drawing the study")
        pdf = QuickStudy.model_validate(self.inputs).report().pdf()
        return {"sha256": stored_files.keep(_FOLDER, pdf)}

    def pdf(self) -> bytes:
        return stored_files.fetch(_FOLDER, self.sha256)
