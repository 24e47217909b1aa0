"""The questions that Part 100 adds."""

from stations.document.base import Part


class Part100(Part):
    """Answers called for by 47 CFR 100.101 and 100.120."""
