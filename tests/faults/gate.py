"""Imported by the worker. A build signs in at the gate just before it stores its PDF, and waits
there while the gate is closed, so that a test can strike in mid-build without racing it."""

import os
import time
from contextlib import suppress

from django.conf import settings

from stations import stored_files

_FOLDER = settings.DATA_DIR.parent
_keep = stored_files.keep


def _keep_after_the_gate(folder, content):
    with (_FOLDER / "arrivals").open("a") as arrivals:
        print(os.getpid(), os.getppid(), file=arrivals)
    while (_FOLDER / "closed").exists():
        time.sleep(0.05)
    while (_FOLDER / "closed-and-deaf").exists():
        with suppress(Exception):
            time.sleep(0.05)
    return _keep(folder, content)


stored_files.keep = _keep_after_the_gate
