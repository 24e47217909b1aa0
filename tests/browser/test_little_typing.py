"""A new truck, then one more carrier on it, done by the words on the page alone."""

from playwright.sync_api import expect

from tests.browser.typist import filing_address, open_step, press, stored


class Person:
    """Counts the values typed. Choosing and clicking are not typing."""

    def __init__(self, page):
        self.page, self.typed = page, 0

    def type(self, **values):
        for label, text in values.items():
            self.page.get_by_label(label, exact=True).filter(visible=True).first.fill(text)
            self.typed += 1

    def answer(self, answer, *questions):
        for question in questions:
            self.page.get_by_role("group", name=question).get_by_label(answer, exact=True).check()

    def use(self, offer):
        self.page.get_by_role("button", name=f"Use this: {offer}").first.click()

    def press(self, *buttons):
        for button in buttons:
            press(self.page, button)

    def go_on(self):
        self.press("Save and continue")

    def open_findings(self):
        self.page.goto(f"{filing_address(self.page)}/findings/")
        return self.page.locator(".note-error, .note-unanswered").all_inner_texts()


def license_a_station(person, licensee, station_class):
    page, moves = person.page, station_class == "temporary_fixed"
    page.get_by_role("link", name="Start a filing").first.click()
    page.get_by_label("License a new station").check()
    page.get_by_label("Licensee", exact=True).select_option(label=licensee)
    page.get_by_label("Class of station").select_option(station_class)
    press(page, "Start", exact=True)
    open_step(page, "Location")
    person.type(**{"Site contact": "Station Engineer", "Site phone": "785-555-0100"})
    if moves:
        person.type(**{"Area of operation": "The contiguous United States"})
    else:
        person.type(Street="100 Example Road", City="Salina", County="Saline", State="KS")
        person.type(Latitude="38 54 0 N", Longitude="97 30 0 W")
        person.type(**{"ZIP code": "67401", "Ground elevation": "370"})
        page.get_by_label("Datum").select_option("NAD83")
    person.answer("Yes", "gain pattern for geostationary")
    person.answer("No", "remote control", "frequency coordination", "another country", "FAA")
    person.go_on()
    person.press("Add the Permitted List", "Save and continue")

    person.type(Manufacturer="Sat-Lite", Model="1411", Size="1.45")
    person.type(**{"Gain, row 1": "44.8", "At frequency, row 1": "14.25 GHz"})
    person.type(**{"Gain, row 2": "43.3", "At frequency, row 2": "11.95 GHz"})
    person.type(**{"Input power at the flange": "108.9", "Height above ground": "5"})
    person.use("Total EIRP 65.17")
    if not moves:
        person.use("Height above sea level 375")
    person.go_on()

    person.press("Ku-band")
    person.type(**{f"Designator, row {row}": "36 MHz QPSK video" for row in (1, 2)})
    person.press("Fill every empty field")
    expect(page.get_by_text("In words: 36 MHz")).to_have_count(2)
    person.press("Save and continue", "Add an arc for each band")
    person.type(**{"Eastern limit": "72 W", "Western limit": "129 W"})
    person.press("Fill every empty field", "Save and continue")

    for measure in ("authorized people", "Warning signs", "off during maintenance", "beam is kept"):
        page.get_by_label(measure).check()
    person.go_on()
    person.answer("No", "environment", "excused from an FCC rule", "foreign-licensed satellite")
    person.answer("Yes", "Anti-Drug")
    person.go_on()
    person.type(Description="A new Ku-band station for digital video.")
    person.go_on()


def test_a_routine_truck_or_fixed_station_takes_at_most_30_typed_values(sign_in):
    for station_class in ("temporary_fixed", "fixed"):
        person = Person(sign_in("staff"))
        license_a_station(person, "Example Teleport LLC", station_class)
        assert person.open_findings() == []
        expect(person.page.get_by_text("qualifies for routine")).to_be_visible()
        print(f"{station_class}: {person.typed} values typed")
        assert person.typed <= 30


def test_adding_a_carrier_takes_at_most_5_typed_values(sign_in, site):
    site.python(
        "from datetime import date\n"
        "from filings.examples import load_examples\n"
        "filing = load_examples()[0]\n"
        "station = filing.licensee.call_signs.create(call_sign='E990001', station_class='fixed')\n"
        "station.file_numbers.create(number='SES-LIC-20190301-00001')\n"
        "station.relicense(filing.load().sites, date(2019, 5, 1), 'Granted')"
    )
    person = Person(page := sign_in("staff"))
    page.get_by_role("link", name="Call signs").click()
    page.get_by_role("link", name="E990001").click()
    person.press("Start a modification")
    open_step(page, "Emissions")
    person.press("Duplicate Emission 3")
    person.type(**{"Designator, row 4": "9M00G7W", "EIRP per carrier, row 4": "68"})
    # 68 dBW less 10 log(9 MHz / 4 kHz).
    person.use("Average EIRP density 34.48")
    open_step(page, "What changes")
    page.get_by_role("button", name="Tick these purposes").click()
    person.go_on()
    person.answer("No", "environment", "excused from an FCC rule", "foreign-licensed satellite")
    person.answer("Yes", "Anti-Drug")
    person.go_on()
    person.type(Description="Adds a 9 MHz carrier.")
    person.go_on()
    assert person.open_findings() == []
    assert stored(page).main_form.modification_purposes == ("add_emission",)
    print(f"{person.typed} values typed")
    assert person.typed <= 5
