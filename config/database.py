"""Bringing the database up to date, safely when several processes start together."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from config.data_folder import exclusively

_ADVISORY_LOCK = int.from_bytes(b"boresig")


@contextmanager
def setting_up() -> Iterator[None]:
    """One process at a time. With PostgreSQL, the others may be on other machines."""
    if connection.vendor != "postgresql":
        with exclusively(settings.DATA_DIR):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])


def migrate() -> None:
    with setting_up():
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            print("Setting up the database...", file=sys.stderr)
            call_command("migrate", interactive=False, verbosity=0)
