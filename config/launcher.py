"""The `boresight` command: set up the database if need be, then run a management command."""

import io
import os
import sys
from typing import NoReturn

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands
from django.db import DatabaseError, InterfaceError

from config.database import migrate

_LEAVE_THE_DATABASE_ALONE = {
    *("benchmark", "check", "health", "help", "restore"),
    *("makemigrations", "migrate", "showmigrations", "sqlmigrate"),
}


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Names and JSON must print whatever the locale.
        sys.stdout.reconfigure(encoding="utf-8")
    arguments = sys.argv[1:]
    if not arguments or arguments[0].startswith("--port"):
        arguments.insert(0, "serve")
    command = arguments[0]
    try:
        django.setup()
        if command in get_commands():
            if command not in _LEAVE_THE_DATABASE_ALONE:
                migrate()
        elif command not in ("help", "--help", "-h", "--version"):
            _fail(f"There is no command “{command}”. The command “help” lists them.")
        execute_from_command_line(["boresight", *arguments])
    except ImproperlyConfigured as error:
        _fail(str(error))
    except (DatabaseError, InterfaceError) as error:
        _fail(f"The database cannot be used: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants; keep the final flush quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        _fail(f"{error.filename or 'A file'} cannot be used: {error.strerror or error}")


def _fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(2)
