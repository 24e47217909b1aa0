import argparse
from pathlib import Path
from typing import Any

from django.utils import timezone

from config.backups.archive import UnusableBackup, checked_archive
from config.backups.restoring import has_records, restore
from stations.command import Command as BoresightCommand
from stations.command import UnusableInput


class Command(BoresightCommand):
    help = "Check a backup against its checksums, then load it. Stop Boresight first."

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a ZIP that backup wrote")
        parser.add_argument("--check", action="store_true", help="only check the archive")
        parser.add_argument("--replace", action="store_true", help="discard the present records")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with checked_archive(options["file"]) as (archive, manifest):
                if not options["check"]:
                    if has_records() and not options["replace"]:
                        raise UnusableInput(
                            "This installation has records. Back them up, then add --replace."
                        )
                    restore(archive, manifest)
        except UnusableBackup as error:
            raise UnusableInput(f"{options['file']} {error}") from None
        counts = manifest.summary()
        if options["json"]:
            self.print_json({"made_at": manifest.made_at, **counts})
            return
        self.stdout.write(
            f"The backup of {timezone.localtime(manifest.made_at):%Y-%m-%d %H:%M} is "
            f"{'sound' if options['check'] else 'restored'}. "
            f"Rows: {counts['rows']:,}; files: {counts['files']:,}."
        )
