"""One study as a report, for a page or a PDF section."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.template.loader import render_to_string

from rfhazard import conclusions, figures, working
from rfhazard.digits import significant, summary_density
from rfhazard.study import Study
from stations.document.hazard import Hazard
from stations.printing.binding import Binding, bind
from stations.printing.sections import Section

TITLE = "Radiation hazard study"
_PERSON_HEIGHT_M = 2.0
_TALLEST_M = 10_000


@dataclass(frozen=True)
class Report:
    """`subject` is pairs of label and text that say whose antenna this is."""

    study: Study
    hazard: Hazard = field(default_factory=Hazard)
    subject: tuple[tuple[str, str], ...] = ()
    lowest_elevation_deg: float | None = None
    title: str = TITLE

    def section(self) -> Section:
        return Section(self.title, _printed, (self,))

    def pdf(self) -> bytes:
        return bind([self.section()], Binding(self.title, self.title), use_cache=False)

    def context(self) -> dict[str, Any]:
        study, geometry = self.study, self._geometry()
        categories = defaultdict(list)
        for region in study.regions.values():
            if region.category.number > 1:
                categories[region.category].append(region.title)
        return {
            "report": self,
            "study": study,
            "inputs": self._inputs(),
            "derived": list(working.derived_values(study)),
            "densities": list(working.densities(study)),
            "distances": [
                *working.distances(study),
                *([working.clearance(study, *geometry)] if geometry else []),
            ],
            "tiers": tiers(study),
            "categories": sorted(categories.items()),
            "density_plot": figures.density_plot(study),
            "side_view": geometry and figures.side_view(study, *geometry),
            "findings": list(conclusions.findings(study)),
            "mounting": conclusions.mounting_sentence(self.hazard),
            "commitments": conclusions.commitments(self.hazard),
            "verdict": conclusions.verdict(study, self.hazard),
        }

    def _geometry(self) -> tuple[float, float, float] | None:
        if self.lowest_elevation_deg is None or self.hazard.centerline_agl_m is None:
            return None
        centerline_m = float(self.hazard.centerline_agl_m)
        height_m = float(self.hazard.clearance_height_m or _PERSON_HEIGHT_M)
        if not (0 <= centerline_m < _TALLEST_M and 0 < height_m < _TALLEST_M):
            return None
        return self.lowest_elevation_deg, centerline_m, height_m

    def _inputs(self) -> list[tuple[str, str, str]]:
        dish = self.study.dish
        rows = (
            (
                "Diameter of the same area" if dish.major_axis_m else "Diameter",
                "D",
                dish.diameter_m,
                "m",
            ),
            ("Major axis", "D_max", dish.major_axis_m, "m"),
            ("Frequency", "f", dish.frequency_mhz, "MHz"),
            ("Transmit gain", "g", dish.gain_dbi, "dBi"),
            ("Power at the flange", "P", dish.power_w, "W"),
            ("Amplifier power", "", dish.amplifier_power_w, "W"),
            ("Stated efficiency", "η", dish.efficiency, ""),
            ("Subreflector diameter", "d", dish.subreflector_diameter_m, "m"),
            ("Feed diameter", "d", dish.feed_diameter_m, "m"),
            ("Height of the center", "H", _or_none(self.hazard.centerline_agl_m), "m"),
            ("Lowest elevation", "α", self.lowest_elevation_deg, "degrees"),
        )
        return [
            (name, symbol, f"{value:.6g} {unit}")
            for name, symbol, value, unit in rows
            if value is not None
        ]


def tiers(study: Study) -> list[dict[str, Any]]:
    """The two summary tables."""
    near, far = significant(study.near_field_extent_m), significant(study.far_field_start_m)
    extents = {
        "near_field": f"to {near} m",
        "transition": f"{near} to {far} m",
        "far_field": f"from {far} m",
        "near_field_off_axis": "one diameter or more",
        "far_field_off_axis": "7° or more",
    }
    names = ("General population (uncontrolled)", "Occupational (controlled)")
    return [
        {
            "name": name,
            "limit": f"{limit:.3g}",
            "rows": [
                {
                    "region": region,
                    "extent": extents.get(region.name, ""),
                    "density": summary_density(region.density_mw_cm2, study.limits),
                    "exceeds": region.density_mw_cm2 > limit,
                }
                for region in study.regions.values()
            ],
        }
        for name, limit in zip(names, study.limits, strict=True)
    ]


def _or_none(value: Any) -> float | None:
    return None if value is None else float(value)


def _printed(report: Report) -> str:
    return render_to_string("rfhazard/printed.html", report.context())
