from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from filings.models import FeeLine, Filing, Office
from stations.admin.base import GivenValues, Inline, RecordAdmin
from stations.admin.records import facilities_link


class FeeLineInline(Inline):
    model = FeeLine


@admin.register(Filing)
class FilingAdmin(RecordAdmin):
    list_display = ["__str__", "licensee", "kind_label", "call_sign", "status", "updated_at"]
    list_filter = ["status", ("kind", GivenValues), "archived", "updated_at"]
    list_select_related = ["licensee"]
    search_fields = ["title", "call_sign", "licensee__name", "licensee__frn", "submission_id"]
    readonly_fields = ["licensee", "status", "proposed_facilities"]
    inlines = [FeeLineInline]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def proposed_facilities(self, filing: Filing) -> str:
        return facilities_link(filing.facilities)


@admin.register(Office)
class OfficeAdmin(RecordAdmin):
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """There is only one, so there is no list."""
        office, _ = Office.objects.get_or_create(pk=Office.current().pk)
        return redirect("admin:filings_office_change", office.pk)
