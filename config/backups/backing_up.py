"""Writing a backup while people keep working."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from django.apps import apps
from django.core.files.storage import storages
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from config.backups.archive import MANIFEST, Manifest, Table, add_entry, file_entry, table_entry
from config.backups.tables import columns_of, dump_rows, lasting_tables
from stations.printing.sections import CACHE_FOLDER
from stations.stored_files import names_under


def write_backup(output: IO[bytes]) -> Manifest:
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        with _snapshot():
            manifest = Manifest(
                format="boresight-backup/1",
                made_at=timezone.now(),
                migrations=sorted(MigrationRecorder(connection).applied_migrations()),
            )
            for name, model in lasting_tables(apps).items():
                manifest.tables[name] = Table(
                    columns=list(columns_of(model)),
                    rows=model._base_manager.count(),
                    sha256=add_entry(archive, table_entry(name), dump_rows(model)),
                )
        # A file is stored before the row that names it and never changes, so listing the files
        # after the snapshot finds all that it needs. Only an import's upload can go meanwhile.
        for name in names_under():
            if not name.startswith(f"{CACHE_FOLDER}/"):
                with suppress(FileNotFoundError), storages["default"].open(name) as file:
                    manifest.files[name] = add_entry(archive, file_entry(name), file.chunks())
        add_entry(archive, MANIFEST, [manifest.model_dump_json(indent=1).encode()])
    return manifest


def damaged_files(manifest: Manifest) -> list[str]:
    """Those that no longer have the checksum by which they are named."""
    return [
        name
        for name, sha256 in manifest.files.items()
        if re.search(r"/[0-9a-f]{64}$", name) and not name.endswith(sha256)
    ]


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every table as of one moment. Unlike `atomic`, it holds up no writer on SQLite."""
    is_postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ" if is_postgresql else "BEGIN")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
