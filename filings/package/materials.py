"""All that a package is made from."""

from dataclasses import dataclass
from functools import cached_property

from filings.document.applicability import as_filed, has_schedule_b
from filings.document.application import Application
from filings.fees.summary import FeeSummary, summarize
from filings.rules.reference import Reference


@dataclass(frozen=True)
class Materials:
    """`licensee_id` says whose uploaded files may be used. A filing file alone has none."""

    application: Application
    reference: Reference
    licensee_id: int | None = None
    is_draft: bool = True

    @cached_property
    def filed(self) -> Application:
        return as_filed(self.application)

    @cached_property
    def technical(self) -> Application:
        """What Schedule B and the technical exhibits are made from."""
        is_described = has_schedule_b(self.application)
        return self.filed if is_described else self.filed.with_values({"sites": ()})

    @cached_property
    def fee(self) -> FeeSummary:
        return summarize(self.filed, self.reference.fee_schedule)

    @property
    def kind_label(self) -> str:
        return self.filed.kind.label if self.filed.kind else "Application"
