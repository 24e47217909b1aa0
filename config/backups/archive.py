"""The backup file: a ZIP of tables and stored files, with a manifest that has each checksum."""

import hashlib
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import IO, Annotated, Literal

from pydantic import AfterValidator, BaseModel, ValidationError

MANIFEST = "manifest.json"
_LARGEST_MANIFEST_BYTES = 100_000_000


class UnusableBackup(ValueError):
    """The message says what is wrong, and in which part of the archive."""


def _within_the_store(name: str) -> str:
    if "\0" in name or {"", ".", ".."} & set(name.split("/")):
        raise ValueError("a file name leads outside the file store")
    return name


class Table(BaseModel):
    columns: list[str]
    rows: int
    sha256: str


class Manifest(BaseModel):
    format: Literal["boresight-backup/1"]
    made_at: datetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table] = {}
    files: dict[Annotated[str, AfterValidator(_within_the_store)], str] = {}

    def summary(self) -> dict[str, int]:
        return {"rows": sum(table.rows for table in self.tables.values()), "files": len(self.files)}


def table_entry(name: str) -> str:
    return f"tables/{name}.jsonl"


def file_entry(name: str) -> str:
    return f"files/{name}"


def add_entry(archive: zipfile.ZipFile, name: str, chunks: Iterable[bytes]) -> str:
    """Returns the checksum of what was written."""
    digest = hashlib.sha256()
    with archive.open(name, "w", force_zip64=True) as entry:
        for chunk in chunks:
            digest.update(chunk)
            entry.write(chunk)
    return digest.hexdigest()


@contextmanager
def checked_archive(path: Path) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    """Opens a backup, having read all of it against its checksums."""
    try:
        archive = zipfile.ZipFile(path)
    except OSError as error:
        raise UnusableBackup(f"cannot be read: {error.strerror}") from None
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise UnusableBackup("is not a Boresight backup, or is cut short") from None
    with archive:
        manifest = _manifest_of(archive)
        expected = {table_entry(name): table.sha256 for name, table in manifest.tables.items()}
        expected |= {file_entry(name): sha256 for name, sha256 in manifest.files.items()}
        for name, sha256 in expected.items():
            with _entry(archive, name) as entry:
                digest = hashlib.sha256()
                while chunk := entry.read(1 << 20):
                    digest.update(chunk)
            if digest.hexdigest() != sha256:
                raise UnusableBackup(f"is damaged: {name} does not match its checksum")
        yield archive, manifest


def _manifest_of(archive: zipfile.ZipFile) -> Manifest:
    with _entry(archive, MANIFEST) as entry:
        content = entry.read(_LARGEST_MANIFEST_BYTES)
    try:
        return Manifest.model_validate_json(content)
    except ValidationError as error:
        first = error.errors()[0]
        place = "/".join([MANIFEST, *map(str, first["loc"][:1])])
        raise UnusableBackup(f"is not a backup of this format: {place}: {first['msg']}") from None


@contextmanager
def _entry(archive: zipfile.ZipFile, name: str) -> Iterator[IO[bytes]]:
    try:
        with archive.open(name) as entry:
            yield entry
    except KeyError:
        raise UnusableBackup(f"is not a whole Boresight backup: {name} is missing") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise UnusableBackup(f"is damaged: {name} cannot be unpacked") from None
