"""A real installation in a folder of its own: commands, a web server and a Celery worker."""

import json
import os
import re
import secrets
import signal
import subprocess
import sys
import time
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import urlsplit

import psycopg2
import redis

ROOT = Path(__file__).parent.parent
POSTGRESQL = os.environ.get("BORESIGHT_TEST_DATABASE_URL", "")
REDIS = os.environ.get("BORESIGHT_TEST_REDIS_URL", "")


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "Gave up waiting"
        time.sleep(0.1)
    return result


class Installation:
    """On PostgreSQL and Redis when the tests are given them, unless `serverless` is set."""

    def __init__(self, folder, *, serverless=False, **environment):
        self.folder, self.processes = folder, []
        self.database = f"boresight_{secrets.token_hex(6)}" if POSTGRESQL and not serverless else ""
        self.environment = {
            **os.environ,
            "BORESIGHT_DATA": str(folder / "data"),
            "DATABASE_URL": "",
        }
        self.environment["DJANGO_SETTINGS_MODULE"] = "config.settings"
        if self.database:
            _administer(f"CREATE DATABASE {self.database}")
            address = urlsplit(POSTGRESQL)._replace(path=f"/{self.database}")
            self.environment["DATABASE_URL"] = address.geturl()
        if REDIS and not serverless:
            self.environment["REDIS_URL"] = REDIS
            self.environment["BORESIGHT_QUEUE"] = f"boresight-test-{secrets.token_hex(6)}"
        self.environment |= environment

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        if self.database:
            _administer(f"DROP DATABASE {self.database} WITH (FORCE)")
        if queue := self.environment.get("BORESIGHT_QUEUE"):
            redis.from_url(REDIS).delete(queue, f"_kombu.binding.{queue}")

    def run(self, *arguments):
        return subprocess.run(
            [sys.executable, ROOT / "manage.py", *map(str, arguments)],
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=300,
        )

    def json(self, *arguments):
        done = self.run(*arguments, "--json")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def start(self, *arguments):
        """In a process group of its own, as a terminal would. Its output goes to `.log`."""
        log = self.folder / f"process-{len(self.processes)}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                [sys.executable, ROOT / "manage.py", *arguments],
                env=self.environment,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        process.log = log
        self.processes.append(process)
        return process

    def serve(self, *arguments):
        """Starts on a free port, which is then in `.url`."""
        process = self.start("serve", "--port", "0", *arguments)

        def address():
            assert process.poll() is None, process.log.read_text()
            return re.search(r"Boresight is at (\S+)/ ", process.log.read_text())

        self.url = wait_until(address)[1]
        return process


def _administer(statement):
    with closing(psycopg2.connect(POSTGRESQL)) as connection:
        connection.autocommit = True
        connection.cursor().execute(statement)
