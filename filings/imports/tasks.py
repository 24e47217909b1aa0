from celery import shared_task

from filings.imports.models import Import


@shared_task
def run_import(import_id: int) -> None:
    Import.run(import_id)
