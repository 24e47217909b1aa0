import io
import re

import pikepdf
import pypdf
import pytest
from django.urls import reverse

from filings.document.application import Application
from filings.document.fee import FeeLine
from filings.editing import Edit, save_edits
from filings.package import models
from filings.package.contents import build_pdf, sections_of
from filings.package.forms_part import schedule_b
from filings.package.materials import Materials
from filings.reference_data import reference_for
from tests.filings.checks.cases import ANTENNA, RECEIVE_ONLY, clean
from tests.helpers import CLEAN, HAWAII, TRUCK, example, pdf_pages, pdf_text

pytestmark = pytest.mark.django_db


def materials(application, **options):
    return Materials(application, reference_for(application, **options))


def test_truck_package_reads_as_filed():
    pdf = build_pdf(materials(example(TRUCK)))
    pages, text = pdf_pages(pdf), pdf_text(pdf)
    for printed in (
        "17.02",
        "7.29",
        "0.0015",
        "0.446 m",
        "62.15",
        "32.73",
        "-4.03",
        "47 CFR Part 25",
    ):
        assert printed in text
    for printed in ("CGX", "$200.00", "0001675974", "0002538445", "IB2018005089", "PGC3136710"):
        assert printed in pages[-1]
    for number, page in enumerate(pages, start=1):
        assert f"Page {number} of {len(pages)}" in page
        assert "DRAFT" in page
    main_form = " ".join(pages[2:4])
    assert all(re.search(rf"\b{item}[a-d]?\b", main_form) for item in range(17, 47))


def test_contents_and_bookmarks_lead_to_each_section():
    pdf = build_pdf(materials(example(HAWAII)))
    reader, pages = pypdf.PdfReader(io.BytesIO(pdf)), pdf_pages(pdf)
    for bookmark in reader.outline[1:]:
        index = reader.get_destination_page_number(bookmark)
        assert f"{bookmark.title} {index + 1}" in pages[1]
        assert bookmark.title in pages[index]
    assert {tuple(page.mediabox[2:]) for page in reader.pages} == {(612, 792)}
    for printed in ("2.742", "1.175", "250.456", "1.132", "2.452", "1.051", "0.995", "21° 20"):
        assert printed in " ".join(pages)
    with pikepdf.open(io.BytesIO(pdf)) as document:
        fonts = [
            o for o in document.objects if isinstance(o, pikepdf.Dictionary) and "/FontName" in o
        ]
        assert fonts
        assert all("/FontFile2" in font or "/FontFile3" in font for font in fonts)


def test_long_names_and_many_rows_stay_within_the_margins():
    application = example(TRUCK)
    [site] = application.sites
    row = site.antennas[0].emissions[2]
    rows = tuple(row.with_values({"modulation": f"Carrier {n}."}) for n in range(260))
    antenna = site.antennas[0].with_values({"emissions": rows, "model": "W" * 300})
    site = site.with_values({"antennas": (antenna,), "id": "Long site " * 30})
    answers = {
        "sites": (site,),
        "applicant.name": "W" * 300,
        "main_form.description": "Word " * 3000,
    }
    pdf = build_pdf(materials(application.with_values(answers)))
    pages = pdf_pages(pdf)
    assert re.findall(r"Carrier (\d+)\.", " ".join(pages)) == [str(n) for n in range(260)]
    assert all("Designator" in page for page in pages if re.search(r"Carrier \d", page))
    assert " ".join(pages).count("Word") >= 3000
    starts = []
    for page in pypdf.PdfReader(io.BytesIO(pdf)).pages:
        page.extract_text(
            visitor_text=lambda text, cm, tm, *_: (
                text.strip() and starts.append(cm[0] * tm[4] + cm[4])
            )
        )
    assert max(starts) < 612 - 54


@pytest.mark.parametrize("carriers", [3, 6, 30])
def test_the_arcs_are_never_alone_on_a_page(carriers):
    rows = example(CLEAN).sites[0].antennas[0].emissions[1:2] * carriers
    [section] = schedule_b(materials(clean({f"{ANTENNA}/emissions": rows})))
    last = pdf_pages(section.pdf(use_cache=False))[-1]
    assert "Satellite arcs" in last and "36M0G7W" in last


def test_a_registration_prints_no_columns_for_power():
    [section] = schedule_b(materials(clean(RECEIVE_ONLY)))
    text = pdf_text(section.pdf(use_cache=False))
    assert "36M0G7W" in text
    assert "EIRP" not in text and "flange" not in text


def test_further_fee_lines_continue_on_their_own_page():
    lines = tuple(FeeLine(call_sign=f"E{n:06}", amount_usd="10.00") for n in range(4))
    *_, form, continuation = pdf_pages(
        build_pdf(materials(example(TRUCK).with_values({"fee.lines": lines})))
    )
    assert "$240.00" in form
    assert "23B" in form
    assert "E000003" in continuation


def test_an_empty_draft_builds_and_a_preview_says_so():
    text = pdf_text(build_pdf(materials(Application(), preview_part_100=True)))
    assert "Part 100, text as adopted" in text
    assert "This is a preview" in text


def test_a_new_phone_number_renders_only_the_forms_that_print_it():
    before, after = (
        {section.key: section.title for section in sections_of(materials(application))}
        for application in (example(HAWAII), example(HAWAII).with_values({"applicant.phone": "1"}))
    )
    changed = [title for key, title in after.items() if key not in before]
    assert changed == ["Form 312: Main Form", "Form 159: fee summary"]


def test_the_page_says_when_a_package_is_out_of_date(staff_client, truck, run_tasks):
    address = reverse("package", args=[truck.pk])
    with run_tasks():
        staff_client.post(address)
        staff_client.post(address)
    first = truck.builds.get()
    assert "out of date" not in staff_client.get(address).text
    save_edits(truck, [Edit("filing.applicant.phone", "919-555-0177")])
    assert "out of date" in staff_client.get(address).text
    with run_tasks():
        staff_client.post(address)
    assert "919-555-0177" in pdf_text(
        staff_client.get(truck.builds.first().get_absolute_url()).content
    )
    assert staff_client.get(first.get_absolute_url()).content == first.content()


def test_a_failed_build_says_why_and_can_be_retried(staff_client, truck, run_tasks, monkeypatch):
    def no_room(*_):
        raise OSError(28, "No space left on device")

    address = reverse("package", args=[truck.pk])
    with monkeypatch.context() as patch, run_tasks():
        patch.setattr(models, "build_pdf", no_room)
        staff_client.post(address)
    assert "disk is full" in staff_client.get(address).text
    with run_tasks():
        staff_client.post(address)
    assert "Download the PDF" in staff_client.get(address).text
