import datetime
from decimal import Decimal

import pytest

from stations.tables import UnreadableFile
from tests.filings.imports.samples import DUMP_TABLES, messages, read, zipped

DUMP = zipped(DUMP_TABLES)


def call_signs(reading):
    return [station.facts.call_sign for station in reading.stations]


def test_a_call_sign_stands_as_its_latest_grant_with_the_latest_granted_sites():
    (station,) = read(DUMP, call_signs=frozenset({"E990001"})).stations
    assert (station.licensee.frn, station.licensee.city) == ("0001234566", "Peñuelas")
    assert (station.facts.status, station.facts.station_class) == ("active", "fixed")
    assert station.facts.expires_on == datetime.date(2031, 3, 25)
    assert [each.number[4:7] for each in station.file_numbers] == ["RWL", "MOD", "LIC"]
    (site,) = station.sites
    assert (site.id, site.longitude_deg, site.datum) == ("HUB", Decimal("-97.61"), "NAD83")
    assert (site.answers.meets_gso_pattern, site.answers.meets_non_gso_pattern) == (True, None)
    assert [each.caption(1) for each in site.satellites] == ["Permitted List", "EXAMPLESAT 2"]


def test_numbers_lose_their_padding_and_noise():
    reading = read(DUMP)
    (antenna,) = reading.stations[0].sites[0].antennas
    old, new = antenna.emissions
    assert (str(old.lower_mhz), old.designator, old.polarizations) == ("3700", "36000F9", ())
    assert (str(new.eirp_density_dbw_4khz), new.polarizations) == ("32.9", ("H",))
    assert (antenna.gains[0].direction, antenna.gains[0].frequency_mhz) == ("transmit", 14250)
    assert (antenna.arcs[0].east_limit_deg, antenna.arcs[0].orbit) == (-60, "gso")
    assert "polarization code “Z” is not known" in messages(reading)
    assert not reading.log.problems


def test_the_dump_explains_its_own_polarization_codes():
    reading = read(zipped({**DUMP_TABLES, "polar.dat": "Z|Horizontal and Vertical|^|\r\n"}))
    assert reading.stations[0].sites[0].antennas[0].emissions[0].polarizations == ("H", "V")


@pytest.mark.parametrize(
    ("frn", "expected"),
    [("0001234566", ["E990001"]), ("0007654320", ["KA99"]), ("", ["E990001", "KA99"])],
)
def test_stations_are_picked_by_the_frn_of_the_address_or_the_filing(frn, expected):
    assert call_signs(read(DUMP, frn=frn)) == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_tables_saved_again_on_windows(encoding):
    tables = {name.replace("/", "\\"): text.encode(encoding) for name, text in DUMP_TABLES.items()}
    assert read(zipped(tables)).stations == read(DUMP).stations


def test_an_empty_table_is_named():
    reading = read(zipped({**DUMP_TABLES, "IBFS/address.dat": "", "IBFS/freq.dat": ""}))
    assert "or empty: address.dat, rem_contrl.dat, freq.dat." in messages(reading)


def test_what_is_not_in_the_dump_is_named():
    assert "E000000: The dump has no" in messages(read(DUMP, call_signs=frozenset({"E000000"})))
    assert "no earth station under FRN 0000000001" in messages(read(DUMP, frn="0000000001"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"notes.txt": "hello"}), "nor an IBFS dump"),
        (DUMP_TABLES["IBFS/main.dat"], "one table of the FCC's dump"),
        (zipped({"main.dat": "1|1|E990001|SES"}), "main.dat in sample is cut short"),
        (DUMP[:-40], "damaged or cut short"),
        (DUMP[:60] + bytes(40) + DUMP[100:], "main.dat in sample is damaged"),
    ],
    ids=range(5),
)
def test_a_bad_zip_is_refused(content, message):
    with pytest.raises(UnreadableFile, match=message):
        read(content)
