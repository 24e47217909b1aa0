"""Signing in with a password and, for an account that has set one up, an authenticator code."""

import time
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare

from config.accounts.devices import accepts_code, has_authenticator
from config.first_run import setup_path
from stations.models import User

_HALFWAY = "awaiting_code"
_SECONDS_FOR_THE_CODE = 600


class PasswordForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "That username and password do not match. Capital letters count.",
    }


class CodeForm(forms.Form):
    code = forms.CharField(
        max_length=20,
        help_text="The six digits that the app shows now, or one of your recovery codes.",
        widget=forms.TextInput(attrs={"autocomplete": "one-time-code", "autofocus": True}),
    )


class SignIn(LoginView):
    form_class = PasswordForm
    extra_context = {"setup_path": setup_path}

    def form_valid(self, form: Any) -> HttpResponse:
        user = form.get_user()
        if not has_authenticator(user):
            return super().form_valid(form)
        # Nobody is signed in until the code is right, so no page needs a check of its own.
        self.request.session.cycle_key()
        self.request.session[_HALFWAY] = {
            "user": user.pk,
            "password": user.get_session_auth_hash(),
            "backend": user.backend,
            "until": time.time() + _SECONDS_FOR_THE_CODE,
            "next": self.get_success_url(),
        }
        return redirect("login_code")


@login_not_required
def enter_code(request: HttpRequest) -> HttpResponse:
    halfway = request.session.get(_HALFWAY, {})
    user = User.objects.filter(pk=halfway.get("user"), is_active=True).first()
    if (
        user is None
        or time.time() > halfway["until"]
        or not constant_time_compare(user.get_session_auth_hash(), halfway["password"])
    ):
        messages.info(request, "Enter your password first.")
        return redirect("login")
    form = CodeForm(request.POST or None)
    if form.is_valid():
        if accepts_code(user, form.cleaned_data["code"]):
            del request.session[_HALFWAY]
            login(request, user, backend=halfway["backend"])
            return redirect(halfway["next"])
        form.add_error(
            "code",
            "That code was not accepted. Wait for the app's next one: each wrong code doubles "
            "the pause before another is accepted.",
        )
    return render(request, "registration/login_code.html", {"form": form})
