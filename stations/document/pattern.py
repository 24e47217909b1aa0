"""A manufacturer's measured antenna pattern."""

from stations.document.base import Part


class Pattern(Part):
    """Gain against off-axis angle, for each plane and polarization."""
