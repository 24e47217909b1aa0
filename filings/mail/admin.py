from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from filings.mail.models import Letter


@admin.register(Letter)
class LetterAdmin(admin.ModelAdmin):
    """For seeing why mail does not arrive."""

    list_display = ["subject", "user", "created_at", "sent_at", "attempts", "error"]
    list_filter = [("sent_at", admin.EmptyFieldListFilter)]
    list_select_related = ["user"]
    show_full_result_count = False

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission
