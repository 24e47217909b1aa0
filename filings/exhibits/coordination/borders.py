"""Which other countries an antenna's coordination contours reach."""

from typing import NamedTuple

import numpy as np

from filings.exhibits.coordination.estimate import estimate_for
from filings.exhibits.coordination.links import Link, Station
from stations.radio import geography
from stations.radio.horizon import Floats


class Reach(NamedTuple):
    """`gap_km` is zero where the contour enters the country."""

    country: str
    gap_km: float
    is_estimate: bool

    @property
    def sentence(self) -> str:
        whose = "The planning estimate's" if self.is_estimate else "The coordinator's"
        if not self.gap_km:
            return f"{whose} contour reaches {self.country}."
        return (
            f"{whose} contour comes within {geography.BORDER_DOUBT_KM} km of {self.country}, "
            "which is too close for this map to settle."
        )


def reported_contour_km(link: Link) -> Floats | None:
    modes = (link.reported_great_circle_km, link.reported_rain_scatter_km)
    given = [mode for mode in modes if mode is not None]
    return np.max(given, axis=0) if given else None


def countries_reached(station: Station) -> list[Reach]:
    """By the coordinator's distances or, for a link that has none, by the estimate."""
    nearest: dict[str, Reach] = {}
    for link in station.links:
        contour_km = reported_contour_km(link)
        estimate = estimate_for(link) if contour_km is None else None
        if estimate:
            contour_km = estimate.outer_km
        # A site abroad has a slip in its coordinates, which is a finding of its own.
        if contour_km is None or not geography.is_in_united_states(station.position):
            continue
        for country, gap_km in geography.foreign_gaps_km(station.position, contour_km).items():
            reach = Reach(country, gap_km, estimate is not None)
            nearest[country] = min(reach, nearest.get(country, reach))
    return sorted(nearest.values())
