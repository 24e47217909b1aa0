import pytest
from django.urls import reverse

from filings.editing import Edit, save_edits
from filings.models import Filing
from filings.renewals.models import StatementBuild
from stations.models import CallSign
from tests.helpers import pdf_text

RENEWALS = Filing.objects.filter(kind="renewal")


@pytest.fixture
def stations(truck, clean):
    owners = [truck.licensee] * 4 + [clean.licensee]
    return [
        CallSign.objects.create(licensee=owner, call_sign=f"E00000{n}")
        for n, owner in enumerate(owners)
    ]


def renew(client, stations):
    chosen = {"call_signs": [station.pk for station in stations]}
    return client.post(reverse("renewal_batches"), chosen, follow=True)


def test_each_call_sign_gets_one_draft_and_all_share_a_fee_summary(
    staff_client, stations, run_tasks
):
    renew(staff_client, stations[:2])
    address = renew(staff_client, stations).redirect_chain[-1][0]
    assert sorted(RENEWALS.values_list("call_sign", flat=True)) == [str(s) for s in stations]
    for filing in RENEWALS.all():
        save_edits(filing, [Edit("filing.filing_date", "2019-03-01")])
    save_edits(
        RENEWALS.get(call_sign="E000003"), [Edit("filing.fee.exemption", "governmental_entity")]
    )
    with run_tasks():
        staff_client.post(address)
    page = staff_client.get(address)
    text = pdf_text(
        staff_client.get(reverse("renewal_fees_pdf", args=[page.context["job"].pk])).content
    )
    # Four renewals at the 2018 table's $210, three of them for one applicant.
    assert "$840.00" in page.text
    for printed in ("Total $840.00", "$630.00", "CGX", "E000002", "claimed for E000003"):
        assert printed in text


def test_only_ones_own_call_signs_are_renewed_or_shown(staff_client, client_of, outsider, stations):
    other = client_of(outsider)
    assert "Select between 1 and 200" in renew(other, stations).text
    address = renew(staff_client, stations).redirect_chain[-1][0]
    assert other.get(address).status_code == 404
    outsider.licensees.add(stations[-1].licensee)
    assert [r.filing.call_sign for r in other.get(address).context["renewals"]] == ["E000004"]
    assert [batch.size for batch in other.get(reverse("renewal_batches")).context["page"].rows] == [
        1
    ]


def test_a_lost_fee_summary_can_be_made_again(staff_client, stations):
    address = renew(staff_client, stations[:1]).redirect_chain[-1][0]
    job = staff_client.post(address, follow=True).context["job"]
    StatementBuild.objects.update(status=job.Status.DONE, sha256="0" * 64)
    page = staff_client.get(reverse("renewal_fees_pdf", args=[job.pk]), follow=True)
    assert "was lost" in page.text and "Make the fee summary" in page.text
