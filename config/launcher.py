"""The `boresight` command: set up the database if need be, then run a management command."""

import os
import sys
from typing import NoReturn

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command, execute_from_command_line, get_commands
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from config.data_folder import exclusively

_LEAVE_THE_DATABASE_ALONE = {"help", "makemigrations", "migrate", "showmigrations", "sqlmigrate"}


def main() -> None:
    arguments = sys.argv[1:]
    if not arguments or arguments[0].startswith("--port"):
        arguments.insert(0, "serve")
    command = arguments[0]
    try:
        django.setup()
        if command in get_commands():
            if command not in _LEAVE_THE_DATABASE_ALONE:
                _migrate()
        elif command not in ("help", "--help", "-h", "--version"):
            _fail(f"There is no command “{command}”. The command “help” lists them.")
        execute_from_command_line(["boresight", *arguments])
    except ImproperlyConfigured as error:
        _fail(str(error))
    except OperationalError as error:
        _fail(f"The database cannot be used: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants; keep the final flush quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _migrate() -> None:
    with exclusively(settings.DATA_DIR):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            print("Setting up the database...", file=sys.stderr)
            call_command("migrate", interactive=False, verbosity=0)


def _fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(2)
