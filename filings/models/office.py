"""The settings that an admin keeps for the whole office."""

from django.db import models

from stations.models.trail import Tracked


class Office(Tracked):
    part_100_starts_on = models.DateField(
        "Part 100 starts on",
        null=True,
        blank=True,
        help_text="The effective date, once the FCC announces it. Earlier filings use Part 25.",
    )
    is_one_person = models.BooleanField(
        "one-person office",
        default=False,
        help_text="Lets counsel approve their own edits. The trail says so each time.",
    )

    class Meta:
        verbose_name = verbose_name_plural = "office settings"

    def __str__(self) -> str:
        return "Office settings"

    @classmethod
    def current(cls) -> "Office":
        return cls.objects.filter(pk=1).first() or cls(pk=1)
