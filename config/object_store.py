"""Stored files in an S3-compatible bucket, failing as files on a disk do."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from boto3.exceptions import Boto3Error
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from storages.backends.s3 import S3Storage


class ObjectStore(S3Storage):
    client_config = Config(connect_timeout=5, read_timeout=30, retries={"max_attempts": 2})
    max_memory_size = 10_000_000

    def _open(self, name: str, mode: str = "rb") -> Any:
        with _as_os_error():
            file = super()._open(name, mode)
            # The first use downloads it, which is what can fail.
            file.seek(0)
            return file

    def _save(self, name: str, content: Any) -> str:
        with _as_os_error():
            return str(super()._save(name, content))

    def listdir(self, name: str) -> Any:
        with _as_os_error():
            return super().listdir(name)


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except (Boto3Error, BotoCoreError, ClientError) as error:
        raise OSError(errno.EIO, f"the file store did not answer as it should: {error}") from error
