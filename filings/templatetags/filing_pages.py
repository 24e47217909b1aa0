"""Filings as the pages of the records show them."""

from django import template
from django.db.models import QuerySet

from filings.models import Filing
from stations.models import CallSign, Licensee

register = template.Library()

_SHOWN = 25


@register.filter
def filings_of(record: CallSign | Licensee) -> QuerySet[Filing]:
    if isinstance(record, Licensee):
        filings = record.filings.all()
    else:
        filings = record.licensee.filings.filter(call_sign__iexact=record.call_sign)
    return filings.filter(archived=False)[:_SHOWN]
