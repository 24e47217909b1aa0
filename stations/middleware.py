"""Tells the trail who is making the changes of this request."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from stations.models import acting_as

Handler = Callable[[HttpRequest], HttpResponse]


def attribute_changes(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        with acting_as(request.user if request.user.is_authenticated else None):
            return get_response(request)

    return middleware
