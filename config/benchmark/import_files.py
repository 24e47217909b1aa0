"""Invented files of the shape and size of the FCC's 2020 C-band list and its IBFS dump."""

import random
import zipfile
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path

from stations.tables import MEGABYTE, write_csv

LIST_ROWS = 16_458
DUMP_BYTES = 300 * MEGABYTE
DUMP_FRN = "0001000001"
_HEADINGS = (
    *("ApplicantName", "Callsign", "FileNumber", "Filing State", "Red Light", "AppType"),
    *("Accepted For Filing PN", "Class Of Earth Station", "SiteID", "AntennaID", "Quantity"),
    *("SiteStreet1", "SiteStreet2", "SiteCity", "SiteCounty", "Site State", "Site Zip Code"),
    *("LatDeg", "LatMin", "LatSec", "LonDeg", "LonMin", "LonSec", "latitude", "longitude"),
)
_DUMP_STATIONS = 100_000
_DUMP_LICENSEES = 500
_CARRIERS = 18


def write_station_list(path: Path, rows: int) -> None:
    path.write_bytes(write_csv(_HEADINGS, islice(_list_rows(), rows)))


def _list_rows() -> Iterator[list[str]]:
    """As in the real list, about 2.5 rows and 1.75 sites to a call sign, and 2 to a licensee."""
    chance = random.Random(0)
    for station in count():
        filing = [f"Licensee {station * 9 // 20}, Inc.", f"E{station:06}"]
        filing += [f"SESREG20181001{station:05}", "current", "", "REG", "", "FES"]
        for site in range(chance.choice((1, 1, 2, 3))):
            north, west = (chance.randrange(low * 3600, (low + 20) * 3600) for low in (28, 80))
            place = [f"{station} Main Street", "", f"Town {station}", "County", "KS", "67401"]
            place += [
                str(part) for s in (north, west) for part in (s // 3600, s // 60 % 60, s % 60)
            ]
            place += [f"{north / 3600:.12f} N", f"{west / 3600:.12f} W"]
            for antenna in range(chance.choice((1, 1, 1, 2, 2))):
                yield [*filing, str(site + 1), f"ANT{antenna:<7}", "1", *place]


def write_dump(path: Path) -> None:
    """200 of its call signs are under DUMP_FRN."""
    stations = range(_DUMP_STATIONS)
    day = "Mar  5 2016 12:00:00:000AM"
    tables = {
        "address.dat": (
            f"{key}||Licensee {key}||||||||||{1_000_000 + key:010}"
            for key in range(_DUMP_LICENSEES)
        ),
        "site.dat": (
            f"{key}|{key}|1|||Main Street||Salina||KS|67401||373|38|50|24|N|97|36|36|W|83"
            for key in stations
        ),
        "anten.dat": (f"{key}|A1|{key}|4.5||||5.5|378.5||Maker|200|77.6|K45|1" for key in stations),
        "freq.dat": (
            f"{key}|{key // _CARRIERS}|H|72.5|32.899999999999999|36M0G7W|00014000.00000000|"
            "00014500.00000000|T|Digital video"
            for key in range(_DUMP_STATIONS * _CARRIERS)
        ),
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:

        def write(name: str, records: Iterator[str]) -> None:
            with archive.open(name, "w") as member:
                while batch := list(islice(records, 5_000)):
                    member.write("".join(f"{record}|^|\r\n" for record in batch).encode())

        for name, records in tables.items():
            write(name, records)
        # Descriptions make up the rest of the size.
        left = DUMP_BYTES - sum(member.file_size for member in archive.infolist())
        description = "x" * (left // _DUMP_STATIONS - 100)
        write(
            "main.dat",
            (
                f"{key}|1|E{key:06}|SESLIC20160105{key:05}|SES{'|' * 8}{day}{'|' * 28}"
                f"{description}|{key % _DUMP_LICENSEES}{'|' * 28}"
                for key in stations
            ),
        )
