import re
from base64 import b32decode
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.test import Client
from django.utils import timezone
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

PASSWORD = "a long enough phrase"
NEW_PASSWORD = {"new_password1": "another long phrase", "new_password2": "another long phrase"}


@pytest.fixture(autouse=True)
def _password(staff):
    staff.set_password(PASSWORD)
    staff.save()


def sign_in(client, password=PASSWORD, at="/accounts/login/", **extra):
    return client.post(at, {"username": "staff", "password": password}, **extra)


def is_signed_in(client):
    return client.get("/filings/").status_code == 200


def guess_five_times(client, **extra):
    return [sign_in(client, "wrong", **extra).status_code for _ in range(5)]


def admin_action(client, action, user):
    posted = {"action": action, "_selected_action": user.pk}
    return client.post("/admin/stations/user/", posted, follow=True)


@pytest.fixture
def authenticator(staff_client):
    """Turns the app on, and gives its key and the recovery codes."""
    key = b32decode(staff_client.get("/accounts/authenticator/").context["key"].replace(" ", ""))
    posted = {"code": totp(key), "password": PASSWORD}
    return key, staff_client.post("/accounts/authenticator/", posted).context["codes"]


def test_five_wrong_passwords_pause_even_the_right_one_for_15_minutes(client):
    assert guess_five_times(client) == [200, 200, 200, 200, 429]
    assert "Too many wrong passwords" in sign_in(client).text
    assert not is_signed_in(client)
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    sign_in(client)
    assert is_signed_in(client)


def test_behind_a_proxy_the_pause_follows_the_address_that_the_proxy_saw(client, settings):
    settings.IS_BEHIND_PROXY = True
    guess_five_times(client, headers={"X-Forwarded-For": "127.0.0.2"})
    claimed = sign_in(client, headers={"X-Forwarded-For": "127.0.0.3, 127.0.0.2"})
    assert claimed.status_code == 429
    sign_in(client, headers={"X-Forwarded-For": "127.0.0.3"})
    assert is_signed_in(client)


def test_an_admin_ends_a_pause(client, client_of, administrator, staff):
    guess_five_times(client)
    admin_action(client_of(administrator), "allow_sign_in", staff)
    sign_in(client)
    assert is_signed_in(client)


def test_an_emailed_link_resets_the_password_once_and_ends_a_pause(client, settings, mailoutbox):
    settings.SENDS_MAIL = True
    guess_five_times(client)
    client.post("/accounts/password_reset/", {"email": "staff@example.com"})
    link = re.search(r"http://\S+", mailoutbox[0].body)[0]
    client.post(client.get(link).url, NEW_PASSWORD)
    sign_in(client, NEW_PASSWORD["new_password1"])
    assert is_signed_in(client)
    assert "no longer works" in Client().get(link, follow=True).text


def test_reset_emails_are_limited_and_reveal_no_account(client, settings, mailoutbox):
    settings.SENDS_MAIL = True
    addresses = ["staff@example.com"] * 5 + ["nobody@example.com"]
    answers = {client.post("/accounts/password_reset/", {"email": a}).url for a in addresses}
    assert answers == {"/accounts/password_reset/done/"}
    assert len(mailoutbox) == 3


def test_without_email_an_admin_makes_the_link(client, client_of, administrator, staff):
    assert "Ask an admin for a reset link" in client.get("/accounts/password_reset/").text
    page = admin_action(client_of(administrator), "show_reset_link", staff).text
    link = re.search(r"/accounts/reset/\w+/[\w-]+/", page)[0]
    assert "Choose a new password" in client.get(link, follow=True).text


@pytest.mark.parametrize("door", ["/accounts/login/", "/admin/login/"])
def test_with_an_authenticator_the_password_alone_is_not_enough(client, authenticator, door):
    key, _ = authenticator
    assert sign_in(client, at=f"{door}?next=/licensees/").url == "/accounts/login/code/"
    assert not is_signed_in(client)
    assert client.post("/accounts/login/code/", {"code": f"{totp(key, drift=1):06}"}).url == (
        "/licensees/"
    )
    assert is_signed_in(client)


def test_a_recovery_code_works_once(authenticator):
    outcomes = []
    for client in (Client(), Client()):
        sign_in(client)
        client.post("/accounts/login/code/", {"code": authenticator[1][0].upper()})
        outcomes.append(is_signed_in(client))
    assert outcomes == [True, False]


def test_after_many_wrong_codes_even_the_right_one_waits(client, authenticator):
    sign_in(client)
    client.post("/accounts/login/code/", {"code": "wrong1"})
    assert TOTPDevice.objects.get().throttling_failure_count == 1
    TOTPDevice.objects.update(throttling_failure_count=12)
    client.post("/accounts/login/code/", {"code": f"{totp(authenticator[0], drift=1):06}"})
    assert not is_signed_in(client)


def test_a_code_is_no_use_without_the_current_password(client, authenticator, staff):
    code = {"code": authenticator[1][0]}
    assert client.post("/accounts/login/code/", code).url == "/accounts/login/"
    sign_in(client)
    staff.set_password("changed meanwhile")
    staff.save()
    assert client.post("/accounts/login/code/", code).url == "/accounts/login/"


def test_turning_the_app_off_takes_the_password(staff_client, authenticator):
    staff_client.post("/accounts/authenticator/", {"password": "wrong"})
    assert TOTPDevice.objects.exists()
    staff_client.post("/accounts/authenticator/", {"password": PASSWORD})
    assert not TOTPDevice.objects.exists()


def test_an_admin_turns_off_a_lost_app_but_cannot_read_its_key(
    client_of, administrator, staff, authenticator
):
    admin = client_of(administrator)
    assert admin.get("/admin/otp_totp/totpdevice/").status_code == 404
    admin_action(admin, "turn_off_authenticator", staff)
    assert not TOTPDevice.objects.exists()


def test_the_only_admin_recovers_on_the_command_line(client, authenticator, capsys):
    call_command("recover_account", "staff")
    link = re.search(r"/accounts/\S+", capsys.readouterr().out)[0]
    client.post(client.get(link).url, NEW_PASSWORD)
    sign_in(client, NEW_PASSWORD["new_password1"])
    assert is_signed_in(client)


def test_a_session_lasts_eight_hours_from_its_last_use(staff_client):
    Session.objects.update(expire_date=timezone.now() + timedelta(minutes=1))
    assert is_signed_in(staff_client)
    left = Session.objects.get().expire_date - timezone.now()
    assert timedelta(hours=7) < left <= timedelta(hours=8)
    Session.objects.update(expire_date=timezone.now())
    assert not is_signed_in(staff_client)
