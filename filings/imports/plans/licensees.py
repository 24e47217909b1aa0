"""Finding the licensee that a file names, among those that the user may reach."""

from collections import defaultdict

from filings.imports.plans.plan import Order, batches, missing_from
from filings.imports.readers.drafts import name_key
from filings.starting import OutOfReach
from stations.document.records import LicenseeFacts
from stations.models import Change, Licensee


class Licensees:
    """A name matches only within the user's reach, so that it tells nothing of other clients."""

    def __init__(self, order: Order) -> None:
        self._order = order
        self._taken_frns = set(Licensee.objects.exclude(frn="").values_list("frn", flat=True))
        self._by_frn: dict[str, Licensee] = {}
        self._by_name: defaultdict[str, list[Licensee]] = defaultdict(list)
        self.new: list[Licensee] = []
        self.completed: dict[int, Licensee] = {}
        for licensee in order.reach(Licensee.objects.order_by("archived", "pk"), "pk").iterator():
            self._index(licensee)

    def find(self, facts: LicenseeFacts) -> Licensee | None:
        """Raises OutOfReach."""
        if facts.frn in self._by_frn:
            return self._by_frn[facts.frn]
        if facts.frn in self._taken_frns:
            raise OutOfReach(facts.frn)
        namesakes = self._by_name.get(name_key(facts.name or ""), [])
        return next((each for each in namesakes if not (facts.frn and each.frn)), None)

    def find_or_add(self, facts: LicenseeFacts) -> Licensee | None:
        """None if the file does not name one, and the user has not chosen one."""
        licensee = self.find(facts)
        if licensee:
            self.complete(licensee, facts)
        elif facts.name:
            licensee = Licensee.holding(facts)
            self.new.append(licensee)
            self._index(licensee)
        return licensee or self._order.licensee

    def complete(self, licensee: Licensee, facts: LicenseeFacts) -> None:
        """Fill in what the record lacks; nothing on it is overwritten."""
        if facts.model_fields_set <= {"name"}:
            return
        stored = licensee.as_part()
        if missing := missing_from(stored, facts):
            licensee.hold(stored.with_values(missing))
            if licensee.frn:
                self._by_frn[licensee.frn] = licensee
            if licensee.pk:
                self.completed[licensee.pk] = licensee

    def store(self) -> None:
        for licensee in self.completed.values():
            licensee.save()
        user = self._order.user
        for batch in batches(self.new):
            Licensee.objects.bulk_create(batch)
            Change.objects.bulk_create(
                each.trail_entry("Imported", after=self._order.name) for each in batch
            )
            if user and not user.is_admin:
                user.licensees.add(*batch)

    def _index(self, licensee: Licensee) -> None:
        self._by_name[name_key(licensee.name)].append(licensee)
        if licensee.frn:
            self._by_frn[licensee.frn] = licensee
