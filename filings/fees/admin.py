from django.contrib import admin
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest

from filings.fees.models import FeeRate, FeeSchedule
from stations.admin.base import Inline, RecordAdmin


class RateInline(Inline):
    model = FeeRate


@admin.register(FeeSchedule)
class FeeScheduleAdmin(RecordAdmin):
    list_display = ["effective_on", "source", "unconfirmed"]
    inlines = [RateInline]
    save_as = True

    def get_queryset(self, request: HttpRequest) -> QuerySet[FeeSchedule]:
        no_code = Q(rates__payment_type_code="", rates__amount_usd__gt=0)
        open_rates = Count("rates", filter=Q(rates__is_confirmed=False) | no_code)
        return super().get_queryset(request).annotate(open_rates=open_rates)

    @admin.display(description="Rates with an estimate or no code")
    def unconfirmed(self, schedule: FeeSchedule) -> int:
        return int(vars(schedule)["open_rates"])
