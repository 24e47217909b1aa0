from celery import shared_task

from filings.exhibits.models import DataSheetBuild


@shared_task
def build_data_sheet(build_id: int) -> None:
    DataSheetBuild.run(build_id)
