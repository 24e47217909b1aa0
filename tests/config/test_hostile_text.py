"""What people type stays text, and what is nested without end is refused."""

import io
import re
from contextlib import suppress
from html.parser import HTMLParser

import pikepdf
import pytest

from filings.api.models import Token
from filings.document.places import places_by_uid
from filings.editing import Edit, save_edits
from filings.open_filing import OpenFiling
from filings.steps.route import Route
from stations.document.questions import question_at, question_paths
from stations.printing import sections
from stations.printing.renderer import html_to_pdf
from tests.helpers import pdf_text

DEEP = "[" * 200_000


class Planted(HTMLParser):
    def handle_starttag(self, tag, attributes):
        assert tag != "planted"
        assert "planted" not in dict(attributes)


def takes_free_text(part, path, text):
    with suppress(ValueError):
        return question_at(type(part), path).parse(text) == text


def test_markup_and_a_file_url_in_every_text_field_stay_text(
    truck, staff_client, run_tasks, tmp_path, monkeypatch
):
    (tmp_path / "s").write_text("the file's contents")
    text = f"\"' planted=1><planted><a rel=attachment href=file://{tmp_path}/s>{{{{7}}}}"
    edits = [
        Edit(place.anchor(path), text)
        for place in places_by_uid(truck.load()).values()
        for path in question_paths(type(place.part))
        # These two choose which studies and tables there are.
        if takes_free_text(place.part, path, text) and path not in ("designator", "sha256")
    ]
    assert len(edits) > 50
    assert not save_edits(truck, edits).problems
    truck.licensee.save_answers({"name": text})
    truck.refresh_from_db()

    printed = []
    monkeypatch.setattr(sections, "html_to_pdf", lambda h: printed.append(h) or html_to_pdf(h))
    with run_tasks():
        staff_client.post(f"/filings/{truck.pk}/package/")
    pdf = truck.builds.get().content()
    assert "<planted>" in pdf_text(pdf)
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert not any(page.get("/Annots") for page in document.pages)
        assert not document.attachments

    summary = staff_client.get(f"/filings/{truck.pk}/summary/").text
    assert "&lt;planted&gt;" in summary
    addresses = {
        *("/", "/filings/", "/licensees/", f"/search/?q={text}"),
        *(stop.url for stop in Route(OpenFiling(truck)).stops),
        *re.findall(rf'href="(/filings/{truck.pk}/\w+/)"', summary),
    }
    replies = [staff_client.get(address, follow=True) for address in addresses]
    assert {reply.status_code for reply in replies} == {200}
    for page in (*printed, *(reply.text for reply in replies if "html" in reply["Content-Type"])):
        Planted().feed(page)


def test_a_pdf_loads_no_file_but_the_static_ones(tmp_path):
    style = tmp_path / "outside.css"
    style.write_text("p::after { content: 'leaked' }")
    links = (f"file://{style}", "%2e%2e/" * 12 + str(style)[1:])
    html = "".join(f'<link rel="stylesheet" href="{link}">' for link in links) + "<p>Own text</p>"
    assert pdf_text(html_to_pdf(html)) == "Own text"


def test_pages_allow_no_inline_script_and_no_framing(staff_client):
    policy = staff_client.get("/")["Content-Security-Policy"]
    assert policy.startswith("default-src 'self';")
    assert policy.endswith("frame-ancestors 'none'")
    assert "unsafe" not in policy


@pytest.mark.parametrize("body", [DEEP, '{"a":' * 200_000], ids=["lists", "objects"])
def test_deep_json_is_refused_wherever_json_is_read(truck, staff, staff_client, client, body):
    bearer = {"Authorization": f"Bearer {Token.issue(staff, 'test')}"}
    replies = [
        staff_client.post("/filings/calculate/", body, "application/json"),
        staff_client.post(f"/filings/{truck.pk}/save/", {"seen": body}),
        client.post("/api/v1/filings", body, "application/json", headers=bearer),
    ]
    assert all(reply.status_code in (400, 422) for reply in replies), replies
