from filings.models.filing import Filing, FilingClosed, Status, filing_edited
from filings.models.office import Office
from filings.models.rows import Exhibit, FeeLine, Narrative

__all__ = [
    "Exhibit",
    "FeeLine",
    "Filing",
    "FilingClosed",
    "Narrative",
    "Office",
    "Status",
    "filing_edited",
]
