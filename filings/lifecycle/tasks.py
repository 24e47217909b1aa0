from celery import shared_task

from filings.lifecycle.models import Bundle


@shared_task
def bundle_exhibits(bundle_id: int) -> None:
    Bundle.run(bundle_id)
