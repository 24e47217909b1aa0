import datetime
import io

import pikepdf
import pytest
from django.core.exceptions import PermissionDenied

from filings.api.models import Token
from filings.document.application import Kind
from filings.document.exhibit import Exhibit
from filings.models import Office, Status
from filings.review import transitions
from filings.review.comments import act_on
from filings.review.gate import errors_of
from filings.review.models import Approval
from filings.review.versions import as_governed
from filings.starting import start_filing
from filings.steps.blocks import ActionRefused
from stations.models import Role, User, acting_as
from stations.models.row_tree import add_row
from tests.admin_pages import as_posted, change_page
from tests.filings.review_steps import (
    accept_errors,
    anchor_at,
    approve,
    approved,
    comment_on,
    edit,
    send,
    status_of,
)
from tests.helpers import pdf_text, submit

ANTENNA = "/sites/0/antennas/0"
DENSITY = f"{ANTENNA}/emissions/3/eirp_density_dbw_4khz"


def test_a_revision_is_frozen_and_a_second_click_makes_no_other(truck, staff):
    first = send(truck, staff)
    assert send(truck, staff) == first
    edit(truck, staff, "/title", "Another")
    assert send(truck, staff).number == 2
    assert truck.revisions.get(number=1).application.title.startswith("WLKY")


@pytest.mark.parametrize("role", ["staff", "administrator"])
@pytest.mark.parametrize("action", ["approve:1", "return:1", "withdraw:1", "reason:0"])
def test_only_counsel_decides(clean, staff, client_of, request, role, action):
    send(clean, staff)
    client = client_of(request.getfixturevalue(role))
    response = client.post(f"/filings/{clean.pk}/review/", {"action": action, "note": "No"})
    assert (response.status_code, status_of(clean)) == (403, Status.IN_REVIEW)
    with pytest.raises(PermissionDenied):
        approve(clean, staff)


def test_an_open_comment_blocks_approval(clean, staff, counsel):
    send(clean, staff)
    comment = comment_on(clean, counsel, "/title")
    with pytest.raises(ActionRefused, match="1 comment is still open"):
        approve(clean, counsel)
    act_on(clean, staff, "resolve", str(comment.pk))
    assert approve(clean, counsel) == approve(clean, counsel)
    assert clean.trail().filter(what="Approved").count() == 1


def test_an_error_needs_a_reason_which_lapses_only_with_its_values(truck, staff, counsel):
    send(truck, staff)
    with pytest.raises(ActionRefused, match="1 error has no recorded reason"):
        approve(truck, counsel)
    accept_errors(truck, counsel)
    edit(truck, staff, "/title", "Unrelated")
    (error,) = errors_of(as_governed(truck))
    assert error.reason
    edit(truck, staff, DENSITY, "32.8")
    send(truck, staff)
    assert errors_of(as_governed(truck))[0].lapsed == error.reason
    with pytest.raises(ActionRefused, match="values have changed"):
        transitions.record_reason(truck, counsel, error.fingerprint, "From a stale page")
    with pytest.raises(ActionRefused, match="no recorded reason"):
        approve(truck, counsel)


def test_only_the_revision_that_counsel_read_can_be_approved(clean, staff, counsel):
    send(clean, staff)
    edit(clean, staff, "/title", "Slipped in")
    with pytest.raises(ActionRefused, match="changed since revision 1"):
        approve(clean, counsel)
    send(clean, staff)
    with pytest.raises(ActionRefused, match="Revision 2 was sent meanwhile"):
        transitions.approve(clean, counsel, 1)
    transitions.return_to_staff(clean, counsel, 2, "No")
    with pytest.raises(ActionRefused, match="no longer in review"):
        approve(clean, counsel)


def test_a_missing_attachment_blocks_approval(clean, staff, counsel):
    add_row(clean, "exhibits", Exhibit(title="Letter", sha256="0" * 64))
    with pytest.raises(ActionRefused, match="“Letter” is missing"):
        approved(clean, staff, counsel)


def test_a_preview_of_part_100_is_approved_under_part_25(truck, staff, counsel):
    truck.set_state(previews_part_100=True)
    approval = approved(truck, staff, counsel)
    assert truck.reasons.get().code == "permitted-list-not-routine"
    assert not approval.build.materials().reference.rules.is_part_100


def _by_form(filing, client):
    submit(client, f"/filings/{filing.pk}/steps/filing/", {"filing.title": "Edited"})


def _by_stored_row(filing, client):
    filing.stored_at(anchor_at(filing, ANTENNA)).save_answers({"model": "Edited"})


def _by_reordering(filing, client):
    application = filing.load()
    site, antenna = application.sites[0], application.sites[0].antennas[0]
    antenna = antenna.with_values({"emissions": antenna.emissions[::-1]})
    sites = (site.with_values({"antennas": (antenna,)}),)
    filing.replace_with(application.with_values({"sites": sites}))


def _by_attaching(filing, client):
    add_row(filing, "exhibits", Exhibit(title="Late"))


def _by_admin_site(filing, client):
    client.force_login(User.objects.create_superuser("records"))
    address = change_page(filing.facilities.sites.get())
    client.post(address, as_posted(client.get(address)) | {"city": "Abilene"})


def _by_api(filing, client):
    headers = {"Authorization": f"Bearer {Token.issue(User.objects.get(username='staff'), 'x')}"}
    address = f"/api/v1/filings/{filing.pk}"
    assert not client.post(f"{address}/builds", headers=headers).json()["is_draft"]
    file = client.get(f"{address}/file", headers=headers).content.replace(b"KU380", b"KU381")
    client.put(f"{address}/file", file, "application/json", headers=headers)


@pytest.mark.parametrize(
    "route", [_by_form, _by_stored_row, _by_reordering, _by_attaching, _by_admin_site, _by_api]
)
def test_any_edit_withdraws_the_approval(clean, staff, counsel, staff_client, route):
    approved(clean, staff, counsel)
    route(clean, staff_client)
    assert (status_of(clean), Approval.standing_for(clean)) == (Status.DRAFT, None)
    assert clean.trail().filter(what="Approval withdrawn").count() == 1


def test_counsel_approve_their_own_edit_only_in_a_one_person_office(clean, staff, counsel):
    edit(clean, counsel, "/title", "Mine")
    with pytest.raises(ActionRefused, match="your own edits"):
        approved(clean, staff, counsel)
    Office.objects.create(pk=1, is_one_person=True)
    assert approve(clean, counsel).covers_own_edits
    assert "own edits" in clean.trail().get(what="Approved").after


@pytest.mark.parametrize("way", ["undone", "overwritten", "approved by another"])
def test_an_edit_that_no_longer_stands_or_was_approved_is_no_obstacle(clean, staff, counsel, way):
    title = clean.title
    edit(clean, counsel, "/title", "Mine")
    if way == "approved by another":
        approved(clean, staff, User.objects.create_user("partner", role=Role.COUNSEL))
        edit(clean, staff, "/contact/name", "Another")
    else:
        edit(clean, counsel if way == "undone" else staff, "/title", title)
    assert not approved(clean, staff, counsel).covers_own_edits


def test_starting_a_filing_from_the_records_is_no_edit(clean, staff, counsel):
    with acting_as(counsel):
        filing = start_filing(Kind.RENEWAL, clean.licensee)
    assert not approved(filing, staff, counsel).covers_own_edits


def test_the_approved_package_is_unmarked_unprivileged_and_unalterable(
    truck, staff, counsel, staff_client, run_tasks
):
    transitions.send_for_review(truck, staff, "Hush note")
    act_on(truck, staff, "resolve", str(comment_on(truck, counsel, DENSITY, "Hush").pk), "Hush")
    accept_errors(truck, counsel, "Hush reason")
    with run_tasks():
        build = approve(truck, counsel).build
    build.refresh_from_db()
    pdf = build.content()
    assert "Hush" not in pdf_text(pdf) and "DRAFT" not in pdf_text(pdf)
    assert "Hush" not in str(dict(pikepdf.open(io.BytesIO(pdf)).docinfo))
    for page in ("export", "trail"):
        assert b"Hush" not in staff_client.get(f"/filings/{truck.pk}/{page}/").content

    truck.licensee.save_answers({"name": "Renamed"})
    Office.objects.create(pk=1, part_100_starts_on=datetime.date(2000, 1, 1))
    page = staff_client.post(f"/filings/{truck.pk}/package/", follow=True)
    assert page.context["job"] == build and not page.context["is_out_of_date"]
    assert staff_client.get(build.get_absolute_url()).content == pdf
    assert b"rules have changed" in staff_client.get(f"/filings/{truck.pk}/fcc/").content

    edit(truck, staff, "/title", "Edited")
    page = staff_client.get(f"/filings/{truck.pk}/package/")
    assert page.context["job"] != build and build in page.context["earlier"]
