"""An account's authenticator app and its recovery codes."""

from django.db import transaction
from django_otp import verify_token
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from stations.models import User

_RECOVERY_CODES = 8


def has_authenticator(user: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=user, confirmed=True).exists())


def accepts_code(user: User, typed: str) -> bool:
    """Each code works once, and wrong ones are throttled."""
    code = "".join(typed.lower().split())
    kind = TOTPDevice if len(code) == 6 else StaticDevice
    device = kind.objects.filter(user=user, confirmed=True).first()
    return bool(device and code.isalnum() and verify_token(user, device.persistent_id, code))


def recovery_codes_left(user: User) -> int:
    return int(StaticToken.objects.filter(device__user=user).count())


@transaction.atomic
def turn_on(user: User, device: TOTPDevice) -> list[str]:
    """Returns the recovery codes."""
    device.confirmed = True
    device.save()
    spare = StaticDevice.objects.create(user=user, name="Recovery codes")
    user.trail_entry("Authenticator app turned on").save()
    return [
        spare.token_set.create(token=StaticToken.random_token()).token
        for _ in range(_RECOVERY_CODES)
    ]


@transaction.atomic
def turn_off(user: User) -> None:
    if has_authenticator(user):
        user.trail_entry("Authenticator app turned off").save()
    for kind in (TOTPDevice, StaticDevice):
        kind.objects.filter(user=user).delete()
