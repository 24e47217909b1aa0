from celery import shared_task

from filings.renewals.models import StatementBuild


@shared_task
def build_statement(build_id: int) -> None:
    StatementBuild.run(build_id)
