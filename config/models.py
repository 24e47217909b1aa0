from django.db import models


class Pulse(models.Model):
    """When one part of the installation last reported from one machine."""

    part = models.CharField(max_length=10)
    host = models.CharField(max_length=255)
    heard_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["part", "host"], name="one_pulse_per_host")]

    def __str__(self) -> str:
        return f"{self.part} on {self.host}"
