"""A small file system of the test's own really fills up. Mounting one takes root."""

import subprocess
from contextlib import contextmanager, suppress

import pytest

from tests.faults.office import FILING, Office
from tests.installation import finished_page, press_build, wait_until


@contextmanager
def small_disk(folder):
    folder.mkdir(parents=True)
    mount = ["mount", "-t", "tmpfs", "-o", "size=40m", "tmpfs", folder]
    if subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("This account cannot mount a file system")
    try:
        yield
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


@contextmanager
def filled(folder):
    with suppress(OSError), (folder / "ballast").open("wb", buffering=0) as ballast:
        while True:
            ballast.write(bytes(4096))
    yield
    (folder / "ballast").unlink()


def test_with_the_file_store_full_a_build_says_so_and_can_be_retried(tmp_path):
    files = tmp_path / "data/files"
    with small_disk(files), Office(tmp_path) as office:
        office.open().json("backup", files / "backup.zip")
        earlier = (files / "backup.zip").read_bytes()
        with filled(files):
            office.edit_and_build()
            assert "disk is full" in finished_page(office.staff, FILING)
            assert "No space left" in office.run("backup", files / "backup.zip").stderr
        assert [path.read_bytes() for path in files.rglob("*") if path.is_file()] == [earlier]
        press_build(office.staff, FILING)
        assert office.has_a_current_package()


def test_with_the_database_full_a_save_is_refused_and_nothing_saved_is_lost(tmp_path):
    with small_disk(tmp_path / "data"), Office(tmp_path) as office:
        office.open()
        with filled(tmp_path / "data"):
            # The database first uses up the room in its own files.
            refused = wait_until(lambda: (r := office.save_phone()).status != 200 and r, pause=0)
            assert (refused.status, "disk is full" in refused.text) == (503, True)
            assert office.phone in office.staff.get(f"/filings/{FILING}/export/").text
        office.edit_and_build()
        assert office.has_a_current_package()
