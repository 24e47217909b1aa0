"""A Celery transport for installations without Redis: each message is a file in the data folder.

Kombu's own folder transport can read a message that is half written, which stops the worker.
"""

import os
import time
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import virtual
from kombu.utils import json

_LOOK_EVERY_SECONDS = 0.03


class Channel(virtual.Channel):
    def _put(self, queue: str, message: Any, **kwargs: Any) -> None:
        target = self._folder() / f"{time.time_ns()}-{os.urandom(4).hex()}.{queue}"
        partial = target.with_name(f"{target.name}.partial")
        try:
            partial.write_text(json.dumps(message))
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for path in sorted(self._folder().glob(f"*.{queue}")):
            try:
                content = path.read_bytes()
                # Of several workers, the one that removes the file has the message.
                path.unlink()
                return json.loads(content)
            except (FileNotFoundError, ValueError):
                continue
        raise Empty

    def _folder(self) -> Path:
        return Path(self.connection.client.transport_options["folder"])


class Transport(virtual.Transport):
    Channel = Channel
    driver_type = driver_name = "folder"
    polling_interval = _LOOK_EVERY_SECONDS

    def drain_events(self, connection: Any, *args: Any, **kwargs: Any) -> None:
        # The worker acknowledges messages only between these calls, so each must be short.
        super().drain_events(connection, timeout=_LOOK_EVERY_SECONDS)
