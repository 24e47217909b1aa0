import pytest

from filings.review.comments import act_on
from filings.steps.blocks import ActionRefused
from tests.filings.review_steps import anchor_at, comment_on, edit, send
from tests.helpers import submit

ANTENNA = "/sites/0/antennas/0"
DENSITY = f"{ANTENNA}/emissions/3/eirp_density_dbw_4khz"


def density_of(filing):
    return str(filing.load().sites[0].antennas[0].emissions[3].eirp_density_dbw_4khz)


def test_a_suggestion_is_validated_and_posted_once(truck, counsel, client_of):
    url = f"/filings/{truck.pk}/review/comment/?at={anchor_at(truck, DENSITY)}"
    client, form = client_of(counsel), {"text": "Too high", "served": "32.73"}
    assert b"Too high" in client.post(url, {**form, "suggested": "much less"}).content
    assert not truck.comments.exists()
    for _ in range(2):
        client.post(url, {**form, "suggested": "30.8"})
    assert truck.comments.get().suggestion == "30.8"


def test_staff_see_it_beside_the_field_and_accept_it_there(truck, counsel, staff_client):
    comment = comment_on(truck, counsel, DENSITY, "<b>Too high</b>", "30.8")
    url = f"/filings/{truck.pk}/steps/emissions/{anchor_at(truck, ANTENNA)}/"
    assert b"&lt;b&gt;Too high" in staff_client.get(url).content
    submit(
        staff_client, url, action=f"comment_accept:{comment.pk}", **{f"reply-{comment.pk}": "OK"}
    )
    comment.refresh_from_db()
    assert (density_of(truck), comment.is_accepted) == ("30.8", True)
    assert comment.replies.get().text == "OK"


def test_a_suggestion_does_not_silently_replace_a_newer_answer(truck, staff, counsel):
    comment = comment_on(truck, counsel, DENSITY, suggestion="30.8")
    edit(truck, staff, DENSITY, "29")
    with pytest.raises(ActionRefused, match="changed since"):
        act_on(truck, staff, "accept", str(comment.pk))
    act_on(truck, staff, "accept_anyway", str(comment.pk))
    assert density_of(truck) == "30.8"


def test_a_comment_outlives_its_row(truck, staff, counsel, staff_client):
    comment = comment_on(truck, counsel, DENSITY, suggestion="30.8")
    row = truck.stored_at(comment.anchor.partition(".")[0])
    row.archived = True
    row.save()
    assert b"Since removed" in staff_client.get(f"/filings/{truck.pk}/review/").content
    with pytest.raises(ActionRefused, match="row is gone"):
        act_on(truck, staff, "accept", str(comment.pk))


def test_a_refused_note_is_handed_back(truck, counsel, client_of):
    posted = {"action": "return:1", "note": "A long thought"}
    page = client_of(counsel).post(f"/filings/{truck.pk}/review/", posted).content
    assert b"has not been sent" in page and b"A long thought" in page


def test_the_redline_starts_from_the_revision_that_counsel_opened(truck, staff, counsel, client_of):
    client, url = client_of(counsel), f"/filings/{truck.pk}/review/"
    send(truck, staff)
    client.get(url)
    for pointer in ("/title", "/contact/name"):
        edit(truck, staff, pointer, "Edited")
        send(truck, staff)
    context = client.get(url).context
    assert context["seen"].number == 1
    assert context["changed"] == {"filing.title", "filing.contact.name"}
