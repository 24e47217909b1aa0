"""The one place where the clock, the office settings and the fee tables are read."""

from django.utils import timezone

from filings.document.application import Application
from filings.fees.models import FeeSchedule
from filings.models import Office
from filings.rules import PART_100, rule_set_on
from filings.rules.reference import Reference


def reference_for(application: Application, *, preview_part_100: bool = False) -> Reference:
    day = application.filing_date or timezone.localdate()
    rules = rule_set_on(day, Office.current().part_100_starts_on)
    is_preview = preview_part_100 and not rules.is_part_100
    return Reference(
        day, PART_100 if is_preview else rules, FeeSchedule.in_force_on(day), is_preview
    )
