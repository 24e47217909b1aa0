"""Short ways to take a filing through review and on to the FCC, for tests."""

import datetime

from filings.editing import Edit, save_edits
from filings.lifecycle.transitions import record_filed
from filings.open_filing import OpenFiling
from filings.package.models import Build
from filings.review import transitions
from filings.review.comments import Subject, add_comment
from filings.review.gate import errors_of
from filings.review.versions import as_governed
from stations import stored_files
from stations.models import acting_as

FILED_ON = datetime.date(2026, 3, 2)


def anchor_at(filing, pointer):
    """The anchor of what a JSON Pointer finds."""
    places = OpenFiling(filing).places.values()
    place = max((p for p in places if pointer.startswith(p.pointer)), key=lambda p: len(p.pointer))
    return place.anchor(pointer.removeprefix(place.pointer).strip("/").replace("/", "."))


def edit(filing, user, pointer, text):
    with acting_as(user):
        assert not save_edits(filing, [Edit(anchor_at(filing, pointer), text)]).problems


def comment_on(filing, user, pointer, text="Look at this", suggestion=None):
    subject = Subject.at(OpenFiling(filing), anchor_at(filing, pointer))
    with acting_as(user):
        return add_comment(filing, user, subject, text, suggestion)


def send(filing, user):
    with acting_as(user):
        return transitions.send_for_review(filing, user)


def approve(filing, counsel):
    with acting_as(counsel):
        return transitions.approve(filing, counsel, filing.revisions.first().number)


def accept_errors(filing, counsel, text="Accepted"):
    for error in errors_of(as_governed(filing)):
        transitions.record_reason(filing, counsel, error.fingerprint, text)


def approved(filing, staff, counsel):
    send(filing, staff)
    accept_errors(filing, counsel)
    return approve(filing, counsel)


def filed(filing, staff, counsel, **answers):
    """Its package is marked as built, because rendering one takes seconds."""
    approval = approved(filing, staff, counsel)
    built = {"status": Build.Status.DONE, "sha256": stored_files.keep("packages", b"%PDF-")}
    Build.objects.filter(pk=approval.build_id).update(**built)
    number = f"SES-MOD-20260302-{filing.pk:05}"
    usual = {"filed_on": FILED_ON, "file_number": number, "fee_is_due": False}
    with acting_as(staff):
        record_filed(filing, approval.revision.number, usual | answers)
    return filing


def status_of(filing):
    filing.refresh_from_db()
    return filing.status
