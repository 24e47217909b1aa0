import argparse
from dataclasses import fields
from pathlib import Path
from typing import Any

from rfhazard import conclusions
from rfhazard.digits import density, significant
from rfhazard.dish import Dish, StudyError
from rfhazard.report import Report
from rfhazard.study import Study
from stations.command import Command as BoresightCommand
from stations.command import UnusableInput


class Command(BoresightCommand):
    help = "Study one dish by OET Bulletin 65. The power is at the antenna flange."

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        for name in ("--diameter-m", "--frequency-mhz", "--gain-dbi", "--power-w"):
            parser.add_argument(name, type=float, required=True)
        for name in ("--subreflector-diameter-m", "--feed-diameter-m", "--efficiency"):
            parser.add_argument(name, type=float)
        parser.add_argument("--amplifier-power-w", type=float, help="for the approach distance")
        parser.add_argument("-o", "--output", type=Path, help="also write the report as a PDF")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            study = Study(
                Dish(**{f.name: options[f.name] for f in fields(Dish) if f.name in options})
            )
        except StudyError as error:
            raise UnusableInput(f"--{error.field.replace('_', '-')}: {error}") from None
        if options["output"]:
            self.write_file(options["output"], Report(study).pdf())
        if options["json"]:
            self.print_json(_results(study))
            return
        self.stdout.write(
            f"Efficiency {study.efficiency:.3f}; near field to "
            f"{significant(study.near_field_extent_m)} m; far field from "
            f"{significant(study.far_field_start_m)} m\n\n"
        )
        self.stdout.write(f"{'Region':38}{'mW/cm²':>10}  Public   Workers")
        for region in study.regions.values():
            public, workers = (
                "exceeds" if exceeds else "meets"
                for exceeds in (region.exceeds_uncontrolled, region.exceeds_controlled)
            )
            self.stdout.write(
                f"{region.title:38}{density(region.density_mw_cm2):>10}  {public:9}{workers}"
            )
        self.stdout.write("\n" + "\n".join(conclusions.findings(study)))


def _results(study: Study) -> dict[str, Any]:
    return {
        "efficiency": study.efficiency,
        "near_field_extent_m": study.near_field_extent_m,
        "far_field_start_m": study.far_field_start_m,
        "uncontrolled_distance_m": study.distance_to_meet_m(study.limits.uncontrolled),
        "controlled_distance_m": study.distance_to_meet_m(study.limits.controlled),
        "worker_approach_m": study.approach_distance_m(),
        "regions": {
            name: {
                "density_mw_cm2": region.density_mw_cm2,
                "exceeds_uncontrolled": region.exceeds_uncontrolled,
                "exceeds_controlled": region.exceeds_controlled,
            }
            for name, region in study.regions.items()
        },
    }
