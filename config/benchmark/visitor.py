"""One person's browser, as far as plain HTTP goes."""

import json
from contextlib import closing
from email.message import Message
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit


class Reply(NamedTuple):
    status: int
    headers: Message
    content: bytes

    @property
    def text(self) -> str:
        return self.content.decode()


class Visitor:
    def __init__(
        self, url: str, headers: dict[str, str] | None = None, cookies: dict[str, str] | None = None
    ) -> None:
        self.address = urlsplit(url).netloc
        self.headers = headers or {}
        self.cookies = cookies or {}

    def get(self, path: str) -> Reply:
        return self._send("GET", path, None, {})

    def post(self, path: str, body: dict[str, str] | str = "") -> Reply:
        """A form, given its fields, or else JSON text."""
        is_form = isinstance(body, dict) or not body
        headers = {
            "Content-Type": f"application/{'x-www-form-urlencoded' if is_form else 'json'}",
            "X-CSRFToken": self.cookies.get("csrftoken", ""),
        }
        text = urlencode(body) if isinstance(body, dict) else body
        return self._send("POST", path, text.encode(), headers)

    def sign_in(self, username: str, password: str) -> Reply:
        self.get("/accounts/login/")
        return self.post("/accounts/login/", {"username": username, "password": password})

    def save(self, filing_id: int, anchor: str, text: str, seen: str) -> Reply:
        """Changes one answer, as a step's autosave does."""
        fields = {anchor: text, "seen": json.dumps({anchor: seen})}
        return self.post(f"/filings/{filing_id}/save/", fields)

    def _send(self, method: str, path: str, body: bytes | None, headers: dict[str, str]) -> Reply:
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        with closing(HTTPConnection(self.address, timeout=120)) as connection:
            connection.request(method, path, body, {**self.headers, **headers, "Cookie": cookies})
            response = connection.getresponse()
            reply = Reply(response.status, response.headers, response.read())
        for header in reply.headers.get_all("Set-Cookie", []):
            self.cookies |= {name: crumb.value for name, crumb in SimpleCookie(header).items()}
        return reply
