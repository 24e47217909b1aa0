"""axe-core on every kind of page that can be reached by following links, and use by keyboard."""

import re
from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.typist import stored, wait_until_saved

HAZARD = "/hazard/?diameter_m=1.45&frequency_mhz=14250&gain_dbi=44.8&power_w=108.9"
UNLINKED = ["/search/?q=e", "/accounts/login/", "/accounts/password_reset/", HAZARD]
# Preloading copies style sheets into the page, which its content security policy forbids.
OPTIONS = {"preload": False, "resultTypes": ["violations"]}
LINKS = "links => links.map(link => link.href)"


def kind_of(address):
    return re.sub(r"/(\d+|[0-9a-f]{12})(?=/)", "/*", urlsplit(address).path)


def faults_on(page):
    page.evaluate("document.querySelectorAll('main details').forEach(fold => fold.open = true)")
    return [
        f"{kind_of(page.url)}: {fault['id']} at {fault['nodes'][0]['html'][:150]}"
        for fault in Axe().run(page, options=OPTIONS).response["violations"]
        if fault["impact"] in ("serious", "critical")
    ]


def test_no_page_has_a_serious_fault(sign_in, site):
    page = sign_in("admin")
    # The examples differ in their steps and findings, so all three are opened.
    examples = [f"/filings/{number}/steps/filing/" for number in (2, 3, 1)]
    waiting = [site.url + address for address in ("/", *examples, *UNLINKED)]
    known, faults, checked = {kind_of(address) for address in waiting} - {"/hazard/"}, [], 0
    while waiting:
        address = waiting.pop(0)
        reply = page.request.get(address)
        assert reply.ok, address
        if "text/html" not in reply.headers["content-type"]:
            continue
        page.goto(address)
        faults += faults_on(page)
        checked += 1
        for link in page.locator("a[href]").evaluate_all(LINKS):
            if link.startswith(site.url) and kind_of(link) not in known:
                known.add(kind_of(link))
                waiting.append(link)
    print(f"{checked} pages checked")
    assert checked > 80
    assert not faults, "\n".join(faults)


def tab_to(page, target):
    for _ in range(150):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reaches {target}")


def test_a_filing_is_started_and_a_grid_filled_by_keyboard(sign_in):
    page = sign_in("staff")
    keys = page.keyboard

    def go(role, name):
        tab_to(page, page.get_by_role(role, name=name).first)
        with page.expect_navigation():
            keys.press("Enter")

    go("link", "Start a filing")
    tab_to(page, page.get_by_label("License a new station"))
    keys.press("Space")
    tab_to(page, page.get_by_label("name of a new licensee"))
    keys.type("Keyboard Uplinks")
    go("button", "Start")
    go("link", "Emissions")
    go("button", "Add a row")
    expect(page.get_by_label("Direction, row 1")).to_be_focused()
    for text in ("T", "14000", "14500", " ", "", "", "", "36M0G7W"):
        keys.type(text)
        keys.press("Tab")
    wait_until_saved(page)
    expect(page.get_by_text("In words: 36 MHz")).to_be_visible()
    go("button", "Duplicate")
    rows = stored(page).sites[0].antennas[0].emissions
    assert [(row.direction, row.polarizations, row.designator) for row in rows] == [
        ("transmit", ("H",), "36M0G7W")
    ] * 2
    assert faults_on(page) == []
