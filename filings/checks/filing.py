"""The application as the checks see it, read once and shared among them."""

from functools import cached_property

from filings.calculations.readings import read_sites
from filings.document.applicability import as_filed
from filings.document.application import Application
from filings.document.exhibit import Subject
from filings.document.places import Place
from filings.rules.reference import Reference


class Filing:
    def __init__(self, application: Application, reference: Reference) -> None:
        self.application = as_filed(application)
        self.reference = reference
        self.rules = reference.rules
        self.kind = self.application.kind
        self.form = self.application.main_form
        self.root = Place(self.application)
        self.sites = read_sites(self.application)
        self.antennas = [antenna for site in self.sites for antenna in site.antennas]
        self.carriers = [carrier for antenna in self.antennas for carrier in antenna.carriers]
        self.uplinks = [carrier for carrier in self.carriers if carrier.transmits]
        self.pointings = [pointing for antenna in self.antennas for pointing in antenna.pointings]

    @cached_property
    def places(self) -> list[Place]:
        return list(self.root.walk())

    @cached_property
    def attached(self) -> set[Subject | None]:
        """The subjects that an exhibit or a narrative answers."""
        application = self.application
        return {row.subject for row in application.exhibits} | {
            row.subject for row in application.narratives
        }

    @property
    def is_nationwide(self) -> bool:
        """A Part 100 license whose sites are registered and coordinated later."""
        return self.rules.is_part_100 and bool(self.application.part_100.nationwide_non_site)
