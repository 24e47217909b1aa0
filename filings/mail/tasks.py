from celery import shared_task
from django.conf import settings
from django.utils import timezone

from filings.mail.models import Letter

_LETTERS_PER_ROUND = 100
# Each failure may cost a timeout, and packages wait for the same workers.
_FAILURES_PER_ROUND = 3


@shared_task
def send_letters() -> None:
    if not settings.SENDS_MAIL:
        return
    due = Letter.objects.filter(next_try_at__lte=timezone.now()).select_related("user")
    failures = 0
    for letter in due.order_by("next_try_at")[:_LETTERS_PER_ROUND]:
        failures += not letter.deliver()
        if failures == _FAILURES_PER_ROUND:
            return
