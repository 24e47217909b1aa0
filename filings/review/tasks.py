from celery import shared_task

from filings.review.models import RedlinePrint


@shared_task
def print_redline(print_id: int) -> None:
    RedlinePrint.run(print_id)
