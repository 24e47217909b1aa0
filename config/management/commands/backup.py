import argparse
import os
import tempfile
from pathlib import Path
from typing import Any

from django.utils import timezone

from config.backups.backing_up import damaged_files, write_backup
from stations.command import Command as BoresightCommand
from stations.command import UnusableInput


class Command(BoresightCommand):
    help = "Write one archive of the database and the stored files. People can keep working."

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument(
            "file", type=Path, nargs="?", default=Path(), help="a ZIP, or a folder for a dated one"
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        target = options["file"]
        if target.is_dir():
            target /= f"boresight-{timezone.localtime():%Y-%m-%d-%H%M%S}.zip"
        elif target.exists() and not target.is_file():
            raise UnusableInput(f"{target} is neither a file nor a folder.")
        try:
            # An earlier backup of this name lasts until the new one is whole.
            with tempfile.TemporaryDirectory(dir=target.parent, prefix=".") as scratch:
                partial = Path(scratch, "partial")
                partial.touch(mode=0o600)
                with partial.open("wb") as output:
                    manifest = write_backup(output)
                    output.flush()
                    os.fsync(output.fileno())
                partial.replace(target)
        except OSError as error:
            raise UnusableInput(f"{target} cannot be written: {error.strerror}") from None
        damaged, counts = damaged_files(manifest), manifest.summary()
        for name in damaged:
            self.stderr.write(f"The stored file {name} is damaged. Keep your earlier backups.")
        if options["json"]:
            self.print_json({"file": str(target), **counts, "damaged": damaged})
        else:
            self.stdout.write(
                f"Wrote {target}. Rows: {counts['rows']:,}; files: {counts['files']:,}."
            )
