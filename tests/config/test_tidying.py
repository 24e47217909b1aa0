import os
import time

from config.tasks import tidy
from stations import stored_files
from stations.printing import sections


def test_the_cache_keeps_its_newest_sections_and_nothing_else_is_touched(
    db, settings, tmp_path, monkeypatch
):
    settings.MEDIA_ROOT = tmp_path
    days_old = {"cache/new": 0, "cache/older": 1, "cache/expired": 15, "packages/kept": 900}
    for name, days in days_old.items():
        stored_files.write_whole(name, bytes(10))
        os.utime(tmp_path / name, (0, time.time() - days * 86_400))
    tidy()
    assert list(stored_files.names_under()) == ["cache/new", "cache/older", "packages/kept"]
    monkeypatch.setattr(sections, "CACHE_BYTES", 15)
    tidy()
    assert list(stored_files.names_under()) == ["cache/new", "packages/kept"]
