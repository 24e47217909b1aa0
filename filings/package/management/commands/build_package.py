import argparse
from pathlib import Path
from typing import Any

from filings.command import FilingFileCommand
from filings.package.contents import build_pdf
from filings.package.materials import Materials
from filings.reference_data import reference_for
from stations.printing.binding import page_count


class Command(FilingFileCommand):
    help = "Build the package of a filing file, marked as a draft, even if the filing has errors."

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("-o", "--output", type=Path, required=True, help="the PDF to write")
        parser.add_argument("--part-100", action="store_true", help="preview under Part 100")

    def handle(self, *args: Any, **options: Any) -> None:
        application, output = self.read(options["file"]), options["output"]
        reference = reference_for(application, preview_part_100=options["part_100"])
        pdf = build_pdf(Materials(application, reference))
        self.write_file(output, pdf)
        if options["json"]:
            self.print_json({"file": str(output), "pages": page_count(pdf)})
        else:
            self.stdout.write(f"Wrote {output}, {page_count(pdf)} pages.")
