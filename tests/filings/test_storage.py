from decimal import Decimal

import pytest

from filings.document.application import Application
from filings.editing import Edit, save_edits
from filings.models import FilingClosed, Status, filing_edited
from stations.document.site import Site
from stations.models import Antenna
from tests.helpers import TRUCK, example


@pytest.fixture
def edits():
    heard = []

    def listen(filing, **_):
        heard.append(filing.pk)

    filing_edited.connect(listen)
    yield heard
    filing_edited.disconnect(listen)


def test_an_edit_of_any_row_is_announced_but_a_save_without_change_is_not(truck, edits):
    antenna = Antenna.objects.get()
    antenna.save()
    assert edits == []
    antenna.emissions.last().save_answers({"eirp_dbw": Decimal("60.22")})
    assert edits == [truck.pk]


def test_a_filed_filing_refuses_every_edit(truck):
    before = truck.load()
    truck.set_state(status=Status.FILED)
    for attempt in (
        lambda: save_edits(truck, [Edit("filing.title", "Other")]),
        lambda: Antenna.objects.get().save_answers({"model": "Other"}),
        lambda: truck.replace_with(Application()),
    ):
        with pytest.raises(FilingClosed):
            attempt()
    assert truck.load() == before


def test_a_stale_copy_cannot_undo_a_change_of_status(truck):
    stale = type(truck).objects.get()
    truck.set_state(status=Status.RETURNED)
    stale.save_answers({"title": "Other"})
    truck.refresh_from_db()
    assert (truck.status, truck.title) == (Status.RETURNED, "Other")


def test_replacing_with_the_same_file_changes_nothing(truck, edits):
    before = truck.load()
    truck.replace_with(example(TRUCK))
    assert (truck.load(), edits) == (before, [])


def test_replacing_keeps_identities_and_records_only_the_difference(truck):
    application = truck.load()
    [site] = application.sites
    first, _, third, fourth = site.antennas[0].emissions
    rows = (fourth.with_values({"eirp_dbw": Decimal("60.22")}), first, third)
    site = site.with_values({"antennas": (site.antennas[0].with_values({"emissions": rows}),)})
    entries = truck.trail().count()
    truck.replace_with(application.with_values({"sites": (site,)}))
    assert truck.load().sites == (site,)
    added = truck.trail()[: truck.trail().count() - entries]
    assert {(c.what, c.after) for c in added} == {
        ("EIRP per carrier", "60.22 dBW"),
        ("Removed", ""),
    }


def test_repeated_identities_in_a_file_are_told_apart(store):
    filing = store(Application(sites=(Site(uid="abcdef12", id="A"), Site(uid="abcdef12", id="B"))))
    first, second = filing.load().sites
    assert first.uid == "abcdef12" != second.uid


def test_an_anchor_of_another_filing_reaches_nothing(truck, clean):
    anchor = f"{clean.load().sites[0].uid}.city"
    assert anchor in save_edits(truck, [Edit(anchor, "Elsewhere")]).problems
    assert clean.load().sites[0].city == "Salina"
