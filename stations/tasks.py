from celery import shared_task
from django.apps import apps

from stations.models import Job


@shared_task
def revive_jobs() -> None:
    """Pick up lost jobs that nobody is watching. A page that polls a job does so too."""
    for model in apps.get_models():
        if issubclass(model, Job):
            pending = (Job.Status.QUEUED, Job.Status.RUNNING)
            for job in model._default_manager.filter(status__in=pending):
                job.revive()
