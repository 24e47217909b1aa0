"""The application fee and its payment."""

from collections.abc import Iterator

from filings.checks.check import Flag, Severity, check
from filings.checks.filing import Filing
from filings.fees.summary import summarize
from filings.rules.citations import Topic
from stations.document.typed_text import long_date


@check(
    Severity.WARNING,
    Topic.FEES,
    "The fee is not confirmed",
    "The amount or its payment type code is an estimate, or is not on record. The FCC dismisses "
    "an application with the wrong fee.",
)
def fee_unconfirmed(filing: Filing) -> Iterator[Flag]:
    lines = summarize(filing.application, filing.reference.fee_schedule).lines
    if filing.kind is None or not lines or (own := lines[0]).is_confirmed:
        return
    way_out = "Look it up in the FCC's portal or fee guide, and enter it here."
    if own.amount_usd is None:
        yield Flag(filing.root, "fee.confirmed_amount_usd", f"No fee is on record. {way_out}")
    elif own.is_estimate:
        message = f"The fee of ${own.amount_usd:,.2f} is an estimate. {way_out}"
        yield Flag(filing.root, "fee.confirmed_amount_usd", message)
    else:
        message = (
            f"The payment type code for the ${own.amount_usd:,.2f} fee is not known. {way_out}"
        )
        yield Flag(filing.root, "fee.confirmed_payment_type_code", message)


@check(
    Severity.WARNING,
    Topic.PAYMENT,
    "The recorded payment is late or for another amount",
    "The FCC dismisses an application whose fee is not paid in full within 14 days of filing.",
)
def fee_payment(filing: Filing) -> Iterator[Flag]:
    application, period = filing.application, filing.rules.payment_period
    payment, summary = (
        application.fee.payment,
        summarize(application, filing.reference.fee_schedule),
    )
    paid, due = payment.amount_usd, summary.total_usd
    if paid is not None and due is not None and paid != due and not summary.is_estimate:
        message = f"${paid:,.2f} was paid, but the fee is ${due:,.2f}. Check the receipt."
        yield Flag(filing.root, "fee.payment.amount_usd", message, source=Topic.FEES)
    deadline = period.after(filing.reference.date)
    if payment.paid_on and payment.paid_on > deadline:
        message = (
            f"Payment on {long_date(payment.paid_on)} is past {long_date(deadline)}, {period} "
            "after filing. Check both dates."
        )
        yield Flag(filing.root, "fee.payment.paid_on", message)
