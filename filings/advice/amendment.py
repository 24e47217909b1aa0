"""Whether an amendment to a pending application is major."""

from dataclasses import dataclass

from filings.advice.gaps import baseline_gaps, gaps_in_words
from filings.advice.purposes import purposes_for
from filings.advice.result import Advice, Reason
from filings.advice.site_differences import differences
from filings.calculations.readings import read_sites
from filings.document.applicability import as_filed
from filings.document.application import Application
from filings.document.main_form import Purpose
from filings.rules.citations import Topic
from filings.rules.reference import Reference
from filings.rules.triggers import Change

# The baseline holds facilities only, so these answers may have been in the pending application.
_ANSWERS = (Change.WAIVER_REQUESTED, Change.CERTIFICATION_REFUSED, Change.ENVIRONMENTAL_EFFECT)


@dataclass(frozen=True)
class AmendmentAdvice(Advice):
    """`is_major` is None when too little is known of the pending application's facilities."""

    is_major: bool | None
    purposes: tuple[Purpose, ...]


def amendment_advice(application: Application, reference: Reference) -> AmendmentAdvice:
    """Compares `sites` with `baseline_sites`. The reasons that make it major come first."""
    rules, filed = reference.rules, as_filed(application)
    rule = rules.cite(Topic.AMENDMENT)
    if not filed.baseline_sites:
        reason = Reason("Start the amendment from the pending application to compare them.", rule)
        return AmendmentAdvice("The pending application is not known.", (reason,), None, ())
    found = differences(filed, read_sites(filed), rules)
    major, minor = [], []
    for difference in found:
        if section := rules.major_amendments.get(difference.change):
            proviso = ", if it is new" if difference.change in _ANSWERS else ""
            text = f"{difference.sentence} This is major{proviso}."
            major.append(Reason(text, f"47 CFR {section}", difference.pointer))
        else:
            text = f"{difference.sentence} This alone is not major."
            minor.append(Reason(text, rule, difference.pointer))
    if not major and (gaps := baseline_gaps(filed)):
        headline = "Whether this amendment is major cannot be told yet."
        reasons = (Reason(gaps_in_words(gaps), rule), *minor)
        return AmendmentAdvice(headline, reasons, None, purposes_for(found))
    if major:
        effect = "resets the filing date" if rules.is_part_100 else "goes on public notice"
        headline = f"This amendment is major, so it {effect}."
    else:
        headline = "This amendment is not major."
        minor.append(Reason("The FCC may still find it substantial, alone or with others.", rule))
    return AmendmentAdvice(headline, (*major, *minor), bool(major), purposes_for(found))
