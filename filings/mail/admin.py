from django.contrib import admin

from filings.mail.models import Letter
from stations.admin.base import ReadOnlyAdmin


@admin.register(Letter)
class LetterAdmin(ReadOnlyAdmin):
    """For seeing why mail does not arrive."""

    list_display = ["subject", "user", "created_at", "sent_at", "attempts", "error"]
    list_filter = [("sent_at", admin.EmptyFieldListFilter)]
    list_select_related = ["user"]
