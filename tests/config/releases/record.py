"""Records this release's data for later ones to open: `python -m tests.config.releases.record`."""

import gzip
import shutil
import sqlite3
import tempfile
import tomllib
from contextlib import closing
from pathlib import Path

from tests.installation import ROOT, Installation, finished_package, press_build

FILING = 2


def record(target, scratch):
    target.mkdir(exist_ok=True)
    with Installation(scratch, serverless=True) as installation:
        installation.load_examples()
        server = installation.serve()
        staff = installation.visitor()
        press_build(staff, FILING)
        finished_package(staff, FILING)
        server.kill_group()
        installation.python("User.objects.update(password='!'); Session.objects.all().delete()")
        installation.python("Pulse.objects.all().delete()")
        installation.json("backup", scratch / "backup.zip")
        shutil.copyfile(scratch / "backup.zip", target / "backup.zip")
        (target / "filing.json").write_text(installation.run("export_filing", FILING).stdout)
    with closing(sqlite3.connect(scratch / "data/boresight.sqlite3")) as database:
        database.execute("VACUUM INTO ?", [str(scratch / "copy")])
    (target / "boresight.sqlite3.gz").write_bytes(gzip.compress((scratch / "copy").read_bytes()))


if __name__ == "__main__":
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    with tempfile.TemporaryDirectory() as folder:
        record(Path(__file__).with_name(version), Path(folder))
