"""What every Boresight command shares: exit status 2 for unusable input, and JSON output."""

import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from stations.document import json_text


class UnusableInput(CommandError):
    def __init__(self, message: str) -> None:
        super().__init__(message, returncode=2)


class Command(BaseCommand):
    requires_system_checks: list[str] = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except UnusableInput as error:
            if not getattr(self, "_called_from_command_line", False):
                raise
            # Django would put the class's name before the message.
            self.stderr.write(str(error))
            sys.exit(error.returncode)

    def print_json(self, value: Any) -> None:
        self.stdout.write(json_text.dumps(value, indent=2))

    def write_file(self, path: Path, content: bytes) -> None:
        try:
            path.write_bytes(content)
        except OSError as error:
            raise UnusableInput(f"{path} cannot be written: {error.strerror}") from None
