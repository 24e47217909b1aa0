from typing import Any

from filings.document.file import filing_schema
from stations.command import Command as BoresightCommand


class Command(BoresightCommand):
    help = "Print the JSON Schema of the filing file."

    def handle(self, *args: Any, **options: Any) -> None:
        self.print_json(filing_schema())
