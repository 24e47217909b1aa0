from django.urls import URLPattern, path

from filings.api import views
from filings.api.operations import api
from filings.api.protocol import PREFIX, by_token_alone

patterns, library, namespace = api.urls
# The library adds a bare root address, which only ever answers 404.
operations = [each for each in patterns if isinstance(each, URLPattern) and str(each.pattern)]
for operation in operations:
    operation.callback = by_token_alone(operation.callback)

urlpatterns = [
    path("api/", views.reference, name="api_reference"),
    path(PREFIX, (operations, library, namespace)),
    path(f"{PREFIX}<path:rest>", by_token_alone(views.unknown_address), name="api_unknown"),
    path("accounts/tokens/", views.tokens, name="api_tokens"),
    path("accounts/tokens/<int:token_id>/revoke/", views.revoke, name="revoke_api_token"),
]
