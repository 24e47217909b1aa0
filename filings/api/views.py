"""The pages about the API."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from filings.api.models import Token
from filings.api.operations import description
from filings.api.protocol import REQUESTS_A_MINUTE, BearerToken, error_response
from stations.views.base import SignedInRequest, posted

TokenForm = forms.modelform_factory(Token, fields=["name"])


def tokens(request: SignedInRequest) -> HttpResponse:
    form, secret = TokenForm(*posted(request)), ""
    if form.is_valid():
        form, secret = TokenForm(), Token.issue(request.user, form.cleaned_data["name"])
    context = {"form": form, "secret": secret, "tokens": request.user.api_tokens.all()}
    return render(request, "api/tokens.html", context)


@require_POST
def revoke(request: SignedInRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(request.user.api_tokens, pk=token_id)
    token.revoked = True
    token.save()
    return redirect("api_tokens")


def reference(request: SignedInRequest) -> HttpResponse:
    document = description()
    if "json" in request.GET:
        return JsonResponse(document)
    operations = [
        {
            **operation,
            "method": method,
            "path": path,
            "gives": [
                (status, _name_of(_schema_in(r))) for status, r in operation["responses"].items()
            ],
        }
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    ]
    objects = {
        name: [
            (key, _name_of(each), each.get("description", ""))
            for key, each in shape["properties"].items()
        ]
        for name, shape in document["components"]["schemas"].items()
        if "properties" in shape and not name.startswith(("File.", "FilingFile"))
    }
    context = {"operations": operations, "objects": objects, "rate": REQUESTS_A_MINUTE}
    return render(request, "api/reference.html", context)


def unknown_address(request: HttpRequest, rest: str) -> HttpResponse:
    return error_response(404 if BearerToken()(request) else 401)


def _schema_in(response: dict[str, Any]) -> dict[str, Any]:
    [content] = response["content"].values()
    return dict(content["schema"])


def _name_of(schema: dict[str, Any]) -> str:
    if "anyOf" in schema:
        return " or ".join(map(_name_of, schema["anyOf"]))
    if "items" in schema:
        return f"list of {_name_of(schema['items'])}"
    return str(schema.get("$ref", "").rpartition("/")[2] or schema.get("format") or schema["type"])
