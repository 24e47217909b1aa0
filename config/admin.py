"""What an admin can do for someone who cannot sign in."""

from typing import Any

from axes.utils import reset as unlock
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django_otp.plugins.otp_static.admin import StaticDevice
from django_otp.plugins.otp_totp.admin import TOTPDevice

from config.accounts import devices
from config.accounts.password_reset import make_reset_path
from stations.admin.accounts import UserAdmin
from stations.models import User
from stations.views.base import site_url

# Their pages would show each person's secret key.
admin.site.unregister([StaticDevice, TOTPDevice])
admin.site.unregister(User)


@admin.register(User)
class AccountAdmin(UserAdmin):
    actions: Any = ["show_reset_link", "allow_sign_in", "turn_off_authenticator"]

    @admin.action(description="Make a password reset link")
    def show_reset_link(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            link = site_url(request) + make_reset_path(user)
            self.message_user(request, f"For {user}, good for two hours: {link}")

    @admin.action(description="Unlock after too many wrong passwords")
    def allow_sign_in(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            unlock(username=user.username)
            self.message_user(request, f"{user} can try again now.")

    @admin.action(description="Turn off the authenticator app")
    def turn_off_authenticator(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            devices.turn_off(user)
            self.message_user(request, f"{user} now signs in with a password alone.")
