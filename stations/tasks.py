from celery import shared_task

from stations.models import Job


@shared_task
def revive_jobs() -> None:
    """Pick up lost jobs that nobody is watching. A page that polls a job does so too."""
    pending = (Job.Status.QUEUED, Job.Status.RUNNING)
    for kind in Job.kinds():
        for job in kind._default_manager.filter(status__in=pending):
            job.revive()
