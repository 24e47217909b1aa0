from typing import Any

from filings.command import FilingFileCommand
from filings.starting import store_as_draft


class Command(FilingFileCommand):
    help = "Store a filing file as a draft."

    def handle(self, *args: Any, **options: Any) -> None:
        filing = store_as_draft(self.read(options["file"]))
        if options["json"]:
            self.print_json({"id": filing.pk})
        else:
            self.stdout.write(f"Stored as filing {filing.pk} of {filing.licensee}.")
