"""Headers that every page and file carries."""

from django.http import HttpRequest, HttpResponse

from stations.middleware import Handler

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'"
)


def protect_responses(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Only a PDF that a page previews may be framed.
        framers = "'self'" if response.get("X-Frame-Options") == "SAMEORIGIN" else "'none'"
        policy = f"{CONTENT_SECURITY_POLICY}; frame-ancestors {framers}"
        response.headers.setdefault("Content-Security-Policy", policy)
        # Clients' filings must not linger in a shared proxy, or come back stale on Back.
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return middleware
