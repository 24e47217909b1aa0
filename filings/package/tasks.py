from contextlib import suppress

from celery import shared_task

from filings.package.models import Build


@shared_task
def build_package(build_id: int) -> None:
    Build.run(build_id)


@shared_task
def help_build(build_id: int) -> None:
    build = Build.objects.filter(pk=build_id, status=Build.Status.RUNNING).first()
    # The build itself meets any failure too, and reports it.
    with suppress(Exception):
        if build:
            build.help_from_the_end()
