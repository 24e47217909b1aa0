"""The truck filing, from its first review to the next modification, with counsel on a tablet."""

import io
import re
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.helpers import pdf_text
from tests.installation import Installation

TITLE = "WLKY: new Ku-band uplink truck"
FILE_NUMBER = "SES-MOD-20180824-02345"
PRIVILEGED = "The bureau dismissed one like this"
# 47 CFR 25.212(c)(2) allows -14 dBW/4 kHz into this 44.8 dBi antenna. Over 3.5 MHz, which is
# 29.42 dB more than 4 kHz, that is 60.22 dBW. The fix stays just under both.
EIRP, DENSITY = "60.2", "30.78"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """An installation of its own, because this grants one of the examples."""
    with Installation(tmp_path_factory.mktemp("review")) as installation:
        installation.load_examples()
        installation.serve()
        yield installation


def press(page, name, **options):
    page.get_by_role("button", name=name, **options).click()


def follow(page, name, **options):
    page.get_by_role("link", name=name, **options).first.click()


def open_tab(page, name):
    page.get_by_role("navigation", name="This filing").get_by_role("link", name=name).click()


def section(page, heading):
    return page.locator("section").filter(has=page.get_by_role("heading", name=heading, level=2))


def has_status(page, words):
    expect(page.locator(".filing-heading .status")).to_have_text(words)


def download(page, name):
    """Headless Chromium also downloads a page's PDF preview, which is not the one wanted."""
    with page.expect_download(lambda file: not file.url.endswith("inline")) as started:
        follow(page, name)
    return Path(started.value.path()).read_bytes()


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def send_for_review(staff):
    open_tab(staff, "Review")
    press(staff, "Send for review")
    has_status(staff, "In review")


def return_it_over_the_narrow_carrier(counsel):
    follow(counsel, "To review")
    follow(counsel, TITLE)
    expect(section(counsel, "In plain words")).to_contain_text("modify the license of E010146")
    expect(section(counsel, "Findings")).to_contain_text("3M50G7W is not routine")
    expect(counsel.get_by_role("button", name="Approve revision 1")).to_be_disabled()
    assert fits_the_screen(counsel)
    follow(counsel, "32.73 dBW/4 kHz", exact=True)
    counsel.get_by_label("Comment", exact=True).fill(PRIVILEGED)
    counsel.get_by_label("Suggested answer").fill(DENSITY)
    press(counsel, "Add the comment")
    counsel.get_by_label("Note to staff").fill("Bring the 3.5 MHz carrier down to routine.")
    press(counsel, "Return to staff")
    has_status(counsel, "Returned")


def fix_the_carrier(staff):
    staff.goto("/")
    section(staff, "Returned by counsel").get_by_role("link", name=TITLE).click()
    section(staff, "Comments").get_by_role("link", name="Emission 4 (3M50G7W)").click()
    row = staff.locator("tbody").filter(has=staff.get_by_label("EIRP density, row 4"))
    expect(row).to_contain_text(PRIVILEGED)
    row.get_by_label("EIRP per carrier, row 4").fill(EIRP)
    row.get_by_text("Reply", exact=True).click()
    row.get_by_label("Your reply").fill("The EIRP is lowered to match.")
    press(row, "Accept the suggestion")
    expect(row.get_by_label("EIRP density, row 4")).to_have_value(DENSITY)
    expect(row).not_to_contain_text(PRIVILEGED)


def read_the_redline_and_approve(counsel):
    counsel.goto("/")
    section(counsel, "Waiting for your review").get_by_role("link", name=TITLE).click()
    changes = section(counsel, "What changed since revision 1")
    expect(changes.locator("del")).to_contain_text(["62.15 dBW", "32.73 dBW/4 kHz"])
    expect(changes.locator("ins")).to_contain_text([f"{EIRP} dBW", f"{DENSITY} dBW/4 kHz"])
    expect(changes).to_contain_text(re.compile("cleared.*3M50G7W is not routine", re.DOTALL))
    open_tab(counsel, "Redline")
    press(counsel, "Make a PDF")
    redline = pdf_text(download(counsel, "Download the redline"))
    assert "Revision 2 against revision 1" in redline
    assert re.search(rf"32\.73 dBW/4 kHz ?{DENSITY}", redline)
    open_tab(counsel, "Review")
    counsel.get_by_role("button", name="Approve revision 2").dblclick()
    has_status(counsel, "Approved")


def file_it(staff):
    open_tab(staff, "Package")
    package = pdf_text(download(staff, "Download the PDF"))
    assert DENSITY in package and "DRAFT" not in package and PRIVILEGED not in package
    open_tab(staff, "At the FCC")
    follow(staff, "Open the entry sheet")
    staff.context.grant_permissions(["clipboard-read", "clipboard-write"])
    frn = staff.get_by_role("row").filter(has_text="0002538445").first
    with staff.expect_response(lambda response: response.status == 204):
        press(frn, "Copy")
    assert staff.evaluate("navigator.clipboard.readText()") == "0002538445"
    staff.reload()
    expect(frn.get_by_role("checkbox")).to_be_checked()
    follow(staff, "Back to the filing steps")
    follow(staff, "Get the exhibits")
    exhibits = zipfile.ZipFile(io.BytesIO(download(staff, "Download the ZIP")))
    (name,) = exhibits.namelist()
    assert re.fullmatch(r"01-e010146-.*hazard.*\.pdf", name)
    assert "Sat-Lite 1411" in pdf_text(exhibits.read(name))
    follow(staff, "Back to the filing steps")
    follow(staff, "Record it as filed")
    staff.get_by_label("File number").fill(FILE_NUMBER)
    press(staff, "Record it as filed")
    has_status(staff, "Filed")


def record_the_grant(staff):
    follow(staff, "Record the grant")
    staff.get_by_label("Granted on").fill("2018-10-09")
    press(staff, "Record the grant")
    has_status(staff, "Granted")


def start_the_next_modification(staff):
    follow(staff, "E010146", exact=True)
    expect(staff.get_by_role("cell", name=DENSITY)).to_be_visible()
    press(staff, "Start a modification")
    expect(staff.get_by_label("Related file number")).to_have_value(FILE_NUMBER)
    follow(staff.get_by_role("navigation", name="Steps"), "Emissions")
    expect(staff.get_by_label("EIRP density, row 4")).to_have_value(DENSITY)
    staff.get_by_label("EIRP per carrier, row 3").fill("63")
    open_tab(staff, "Redline")
    changes = section(staff, "against the license")
    expect(changes.locator("table ins")).to_contain_text(["63 dBW"])
    expect(changes).to_contain_text("File a modification")


def test_the_truck_is_returned_fixed_approved_filed_and_granted(sign_in):
    staff, counsel = sign_in("staff"), sign_in("counsel", width=820, height=1180)
    follow(staff, TITLE)
    send_for_review(staff)
    return_it_over_the_narrow_carrier(counsel)
    fix_the_carrier(staff)
    send_for_review(staff)
    read_the_redline_and_approve(counsel)
    file_it(staff)
    record_the_grant(staff)
    start_the_next_modification(staff)
