from celery import shared_task

from rfhazard.models import StudyBuild


@shared_task
def build_study(build_id: int) -> None:
    StudyBuild.run(build_id)
