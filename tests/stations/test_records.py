from datetime import date

import pytest
from django.urls import reverse

from stations.models import CallSign, Change, Licensee, acting_as
from tests.helpers import CLEAN, TRUCK, example


@pytest.fixture
def station(truck):
    station = CallSign.objects.create(licensee=truck.licensee, call_sign="e010146", status="active")
    station.file_numbers.create(number="SES-RWL-20110519-00604")
    station.relicense(example(TRUCK).sites, date(2018, 10, 1), "Granted")
    return station


def test_staff_add_a_licensee_and_then_reach_it(staff_client, staff):
    answers = {"name": "Example Uplinks", "frn": "99999997", "payer_name": "Example Holdings"}
    page = staff_client.post(reverse("add_licensee"), answers, follow=True)
    assert staff.licensees.get().frn == "0099999997"
    assert "Example Holdings" in page.text


def test_an_frn_or_a_call_sign_is_recorded_once(staff_client, station):
    again = staff_client.post(reverse("add_licensee"), {"name": "Twin", "frn": "0002538445"})
    assert "A licensee with this FRN is on record" in again.text
    assert 'value="Twin"' in again.text
    address = reverse("add_call_sign", args=[station.licensee_id])
    assert "already has this call sign" in staff_client.post(address, {"call_sign": "e010146"}).text


@pytest.mark.parametrize("text", ["e0101", "hearst prop", "0002-5384-45", "RWL-20110519"])
def test_one_box_finds_a_station_for_its_own_people(
    staff_client, client_of, outsider, station, text
):
    assert staff_client.get(reverse("search"), {"q": text}).context["call_signs"] == [station]
    assert client_of(outsider).get(reverse("search"), {"q": text}).context["is_empty"]


@pytest.mark.parametrize("text", ["%", "_", "'; --", "\0x"])
def test_search_text_is_only_text(staff_client, station, text):
    assert staff_client.get(reverse("search"), {"q": f"q{text}"}).context["is_empty"]


def test_call_sign_page_shows_the_license_and_keeps_the_one_before(staff_client, station):
    station.relicense(example(CLEAN).sites, date(2020, 1, 2), "Granted again")
    assert "KU380" in staff_client.get(station.get_absolute_url()).text
    assert "3M50G7W" in staff_client.get(station.earlier_licenses.get().get_absolute_url()).text


def test_archived_records_leave_the_list_but_are_kept(staff_client, station):
    staff_client.post(
        reverse("edit_call_sign", args=[station.pk]), {"call_sign": "E010146", "archived": "on"}
    )
    assert staff_client.get(reverse("call_signs")).context["page"].rows == []
    assert staff_client.get(reverse("call_signs"), {"archived": "on"}).context["page"].rows == [
        station
    ]


def test_long_lists_are_paged(client_of, administrator):
    Licensee.objects.bulk_create(Licensee(name=f"Licensee {n:02}") for n in range(60))
    page = client_of(administrator).get(reverse("licensees"), {"page": 2}).context["page"]
    assert (len(page.rows), page.rows[0].name, page.has_next) == (10, "Licensee 50", False)


def test_the_trail_says_who_changed_what_and_cannot_be_edited(staff, truck):
    with acting_as(staff):
        truck.licensee.save_answers({"phone": "919-555-0199"})
    change = Change.objects.first()
    assert (change.who, change.what) == ("staff", "Phone")
    assert (change.before, change.after) == ("919-555-0100", "919-555-0199")
    for attempt in (change.save, change.delete, Change.objects.all().delete):
        with pytest.raises(PermissionError):
            attempt()
