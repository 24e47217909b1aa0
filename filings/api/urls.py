from django.urls import path

from filings.api import views
from filings.api.operations import api
from filings.api.protocol import PREFIX, by_token_alone

operations, *names = api.urls
# The library adds a bare root address, which only ever answers 404.
operations = [operation for operation in operations if str(operation.pattern)]
for operation in operations:
    operation.callback = by_token_alone(operation.callback)  # type: ignore[union-attr]

urlpatterns = [
    path("api/", views.reference, name="api_reference"),
    path(PREFIX, (operations, *names)),  # type: ignore[call-overload]
    path(f"{PREFIX}<path:rest>", by_token_alone(views.unknown_address), name="api_unknown"),
    path("accounts/tokens/", views.tokens, name="api_tokens"),
    path("accounts/tokens/<int:token_id>/revoke/", views.revoke, name="revoke_api_token"),
]
