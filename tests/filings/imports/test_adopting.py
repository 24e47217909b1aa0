"""From an earlier application to a modification of its station."""

from datetime import date

import pytest
from django.urls import reverse

from filings.models import Filing, Status
from stations.models import CallSign, Licensee
from tests.filings.imports.browsing import press, upload
from tests.filings.imports.samples import APPLICATION, STATIONS

ANSWERS = {"call_sign": "e990001", "station_class": "fixed"}


def store(client, content):
    return press(client, upload(client, content), "store_all")


def draft_from(client, content=APPLICATION):
    store(client, content)
    draft = Filing.objects.latest("pk")
    return draft, reverse("adopt_facilities", args=[draft.pk])


def site_ids(sites):
    return [site.id for site in sites]


def test_a_modification_starts_from_an_imported_application(staff_client):
    draft, address = draft_from(staff_client)
    assert address in staff_client.get(reverse("imported_values", args=[draft.pk])).text
    assert "36M0G7W" in staff_client.get(address).text
    assert not CallSign.objects.exists()
    for _ in range(2):
        staff_client.post(address, ANSWERS)
    station, started = CallSign.objects.get(), Filing.objects.get(archived=False).load()
    assert (station.call_sign, station.station_class) == ("E990001", "fixed")
    assert (
        started.sites == started.baseline_sites == station.facilities.load() == draft.load().sites
    )
    assert (started.kind, started.related_file_number) == ("modification", "SES-LIC-19990105-00011")
    assert started.applicant.street == "10 Mill Road"


def test_facilities_on_record_are_replaced_only_once_the_differences_are_accepted(staff_client):
    store(staff_client, STATIONS)
    _, address = draft_from(staff_client)
    station = CallSign.objects.get(call_sign="E990001")
    assert address in staff_client.get(station.get_absolute_url()).text
    page = staff_client.post(address, {**ANSWERS, "replace": "on"})
    assert "Nothing was recorded" in page.text and page.text.index("Peñuelas") < page.text.index(
        "Salina"
    )
    assert site_ids(CallSign.objects.get(pk=station.pk).facilities.load()) == ["HUB"]
    agreed = {"replace": page.context["adoption"].fingerprint, "record_only": ""}
    page = staff_client.post(address, ANSWERS | agreed, follow=True)
    station.refresh_from_db()
    assert site_ids(station.facilities.load()) == ["NORTH HUB"]
    assert site_ids(station.earlier_licenses.get().facilities.load()) == ["HUB"]
    assert station.expires_on == date(2031, 3, 25)
    assert address not in page.text
    assert not Filing.objects.filter(archived=False).exists()


def test_an_agreement_does_not_cover_a_license_that_changed_meanwhile(staff_client):
    store(staff_client, STATIONS)
    _, address = draft_from(staff_client)
    seen = staff_client.get(address).context["adoption"].fingerprint
    other = CallSign.objects.get(call_sign="KA99").facilities.load()
    CallSign.objects.get(call_sign="E990001").relicense(other, date(2021, 1, 4), "Granted")
    assert "Nothing was recorded" in staff_client.post(address, ANSWERS | {"replace": seen}).text
    assert CallSign.objects.get(call_sign="E990001").facilities.load() == other


def test_temporary_facilities_are_proposed_and_never_licensed(staff_client):
    store(staff_client, STATIONS)
    _, address = draft_from(staff_client, APPLICATION.replace("SES-MOD", "SES-STA"))
    staff_client.post(address, ANSWERS)
    started = Filing.objects.get(archived=False).load()
    assert site_ids(started.sites) == ["HUB", "NORTH HUB"]
    assert started.baseline_sites == CallSign.objects.get(call_sign="E990001").facilities.load()
    assert site_ids(started.baseline_sites) == ["HUB"]


def test_another_clients_call_sign_is_neither_shown_nor_changed(staff_client):
    theirs = Licensee.objects.create(name="Their Secret Name").call_signs.create(
        call_sign="E990001"
    )
    _, address = draft_from(staff_client)
    assert "Secret" not in staff_client.get(address).text
    staff_client.post(address, ANSWERS)
    theirs.refresh_from_db()
    assert (theirs.facilities.load(), CallSign.objects.count()) == ((), 2)


@pytest.mark.parametrize("call_sign", ["", "the truck"])
def test_the_call_sign_is_needed(staff_client, call_sign):
    _, address = draft_from(staff_client)
    assert (
        "call_sign" in staff_client.post(address, {"call_sign": call_sign}).context["form"].errors
    )


def test_a_draft_that_went_to_review_is_not_taken_for_the_license(staff_client):
    draft, address = draft_from(staff_client)
    draft.set_state(status=Status.IN_REVIEW)
    assert "Only an imported draft" in staff_client.post(address, ANSWERS, follow=True).text
    assert not CallSign.objects.exists()
