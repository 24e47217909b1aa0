"""The earlier application that a draft was read from."""

from collections.abc import Iterator, Mapping

from django.db import models

from filings.document.places import Answer, Place
from filings.models import Filing


class Source(models.Model):
    filing = models.OneToOneField(Filing, models.PROTECT, related_name="import_source")
    name = models.TextField()
    checksum = models.CharField(max_length=64, db_index=True)
    unread = models.JSONField(help_text="What could not be read, or was read with doubt.")
    unconfirmed = models.JSONField(help_text="Each value as it was imported, by anchor.")

    def __str__(self) -> str:
        return self.name

    def waiting(self, places: Mapping[str, Place]) -> Iterator[Answer]:
        """The values that nobody has confirmed, changed or deleted, in the order of the form."""
        for place in places.values():
            for answer in place.answers():
                if self.unconfirmed.get(answer.anchor) == answer.typed:
                    yield answer
