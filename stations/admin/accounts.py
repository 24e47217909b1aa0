from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.models import Group
from django.http import HttpRequest

from stations.admin.base import RecordAdmin
from stations.models import User

# The role decides everything, so groups would only mislead.
admin.site.unregister(Group)

_PERSON = ("Person", {"fields": ["first_name", "last_name", "email"]})


@admin.register(User)
class UserAdmin(RecordAdmin, auth_admin.UserAdmin):
    list_display = ["username", "first_name", "last_name", "role", "is_active", "last_login"]
    list_filter = ["role", "is_active"]
    filter_horizontal = ["licensees"]
    fieldsets = [
        (None, {"fields": ["username", "password"]}),
        _PERSON,  # type: ignore[list-item]
        ("Access", {"fields": ["role", "is_active", "licensees"]}),
    ]
    add_fieldsets = [
        (None, {"fields": ["username", "password1", "password2"]}),
        _PERSON,
        ("Access", {"fields": ["role", "licensees"]}),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """An admin cannot lock themselves out."""
        return ["role", "is_active"] if obj == request.user else []
