"""Importing a long station list and a large dump, by command."""

import os
import statistics
from pathlib import Path

from django.conf import settings

from config.benchmark import import_files
from config.benchmark.measuring import Result, another_installation, megabytes, ratio


def imports(rounds: int) -> list[Result]:
    """In processor seconds, less those of importing one row, which are the command's start."""
    folder, sizes = (
        settings.DATA_DIR.parent,
        (1, import_files.LIST_ROWS // 10, import_files.LIST_ROWS),
    )
    for size in sizes:
        import_files.write_station_list(folder / f"{size}.csv", size)
    runs = [[_import(folder / f"{size}.csv", turn) for size in sizes] for turn in range(rounds)]
    start, tenth, whole = (
        statistics.median(seconds for seconds, _ in column) for column in zip(*runs, strict=True)
    )
    import_files.write_dump(folder / "dump.zip")
    dump_seconds, dump_mb = _import(folder / "dump.zip", 0, "--frn", import_files.DUMP_FRN)
    return [
        ratio(f"Importing {sizes[-1]:,} rows, against a tenth", whole - start, tenth - start, 12),
        Result("Its peak memory, in MB", max(run[-1][1] for run in runs), 300),
        Result("Peak memory for a 300 MB dump, in MB", dump_mb, 300, f"{dump_seconds:.1f} s"),
    ]


def _import(path: Path, turn: int, *options: str) -> tuple[float, float]:
    with another_installation(f"{path.stem}-{turn}") as installation:
        installation.run("migrate")
        process = installation.start("import_stations", str(path), *options)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise ChildProcessError(process.log.read_text())
    return usage.ru_utime + usage.ru_stime, megabytes(usage)
