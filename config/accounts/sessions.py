"""When a session ends, and whose address a request comes from."""

import ipaddress
import time
from contextlib import suppress

from django.conf import settings
from django.contrib.sessions.backends.base import UpdateError
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse

from stations.middleware import Handler

_RENEWED = "renewed_at"
# Renewing on every request would make each page a write.
_RENEWALS_IN_A_LIFETIME = 100


def expire_when_idle(get_response: Handler) -> Handler:
    """A session lasts SESSION_COOKIE_AGE from its last use, rather than from signing in."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        session, now = request.session, time.time()
        interval = settings.SESSION_COOKIE_AGE / _RENEWALS_IN_A_LIFETIME
        if request.user.is_authenticated and now - session.get(_RENEWED, 0) > interval:
            was_modified = session.modified
            session[_RENEWED] = now
            session.modified = was_modified
            # Pages can still be read while the database takes no writes.
            with suppress(DatabaseError, UpdateError):
                session.save()
        return response

    return middleware


def client_address(request: HttpRequest) -> str | None:
    """The proxy appends the address that it saw. Earlier entries are the client's own claims."""
    if settings.IS_BEHIND_PROXY:
        last = request.headers.get("X-Forwarded-For", "").rpartition(",")[2]
        with suppress(ValueError):
            return str(ipaddress.ip_address(last.strip()))
    return request.META.get("REMOTE_ADDR")
