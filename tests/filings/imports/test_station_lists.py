import csv
import datetime
import io
from decimal import Decimal

import pytest

from filings.imports.readers.problems import Level
from filings.imports.readers.reading import Layout
from stations.tables import UnreadableFile, write_xlsx
from tests.filings.imports.samples import STATIONS, messages, read

ROWS = list(csv.reader(io.StringIO(STATIONS)))


def facts(reading):
    return [station[1:] for station in reading.stations]


def one_row(**cells):
    cells = {"Call_sign": "E990001", "Licensee": "Example", **cells}
    headings = (heading.replace("_", " ") for heading in cells)
    return read("\t".join(headings) + "\n" + "\t".join(cells.values()))


def test_rows_are_gathered_into_call_signs_sites_and_antennas():
    reading = read(STATIONS)
    first, second = reading.stations
    assert (first.facts.call_sign, second.facts.call_sign) == ("E990001", "KA99")
    assert (first.licensee.name, first.licensee.frn) == ("Example Media, Inc.", "0001234566")
    assert first.facts.expires_on == datetime.date(2031, 3, 25)
    assert [each.number for each in first.file_numbers] == ["SES-LIC-19990105-00011"]
    (site,) = first.sites
    assert (site.city, site.zip, site.longitude_deg) == ("Peñuelas", "00624", Decimal("-66.7216"))
    assert [(each.id, str(each.diameter_m)) for each in site.antennas] == [
        ("A1", "4.5"),
        ("A2", "2.4"),
    ]
    assert reading.ignored_columns == ["Color"]
    assert not reading.log.problems


def with_semicolons():
    rows = ([cell if "Inc" in cell else cell.replace(".", ",") for cell in row] for row in ROWS)
    return "\n".join(map(";".join, rows))


@pytest.mark.parametrize(
    "content",
    [
        STATIONS.encode("utf-16"),
        STATIONS.encode("cp1252"),
        write_xlsx(ROWS[0], ROWS[1:], "Stations"),
        with_semicolons(),
        "Our stations,,\n\n" + STATIONS.replace("\n", "\n,,\n") + "* As of the last audit\n",
        STATIONS.replace("Call Sign", "CALL_SIGN").replace("E99", "e99").replace(",PR", ",pr"),
        STATIONS.replace(",4.5,", ",4.5M,").replace(",2.4,", ",240 cm,").replace(",-66", ",−66"),
        STATIONS.replace("E990001", "Е990001").replace("KA99", "КА 99"),
        STATIONS.replace(",000", ",").replace("00624", "624"),
        STATIONS.replace("SES-LIC-19990105-", "SESLIC19990105").replace("2031-03-25", "3/25/2031"),
        STATIONS.replace("Latitude", "Lattitude").replace("2031-03-25", "47932"),
    ],
    ids=range(11),
)
def test_a_file_as_people_save_it_gives_the_same(content):
    reading = read(content)
    assert facts(reading) == facts(read(STATIONS))
    assert not reading.log.problems


def test_every_bad_cell_is_listed_and_only_its_row_is_left_out():
    reading = read(STATIONS.replace("18.0563,-66.7216,A2,2.4", "98.1,-66.7216,A2,big"))
    assert [(each.level, each.row, each.column) for each in reading.log.problems] == [
        (Level.ERROR, 3, "column M (Size (m))"),
        (Level.ERROR, 3, "column J (Latitude)"),
    ]
    assert [len(station.sites[0].antennas) for station in reading.stations] == [1, 1]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"Call_sign": "9.90E+05"}, "turned this call sign into a number or a date"),
        ({"Call_sign": "1-Mar"}, "turned this call sign into a number or a date"),
        ({"Call_sign": ""}, "The call sign is blank"),
        ({"Designator": "3.60E+07"}, "turned this designator into a number"),
        ({"FRN": "1.23E+06"}, "rounded this FRN"),
        ({"City": "#REF!"}, "shows an error"),
        ({"City": "x" * 301}, "the limit is 300"),
        ({"Lat_deg": "38", "Lat_min": "60", "Longitude": "-97"}, "Minutes must be under 60"),
        ({"Latitude": "38.5"}, "Give both"),
    ],
)
def test_a_value_that_cannot_be_known_is_an_error(cells, message):
    reading = one_row(**cells)
    assert not reading.stations
    assert message in messages(reading)


def in_parts(state, latitude, longitude, **others):
    names = [f"{axis}{part}" for axis in ("Lat", "Lon") for part in ("Deg", "Min", "Sec")]
    return one_row(State=state, **dict(zip(names, latitude + longitude, strict=True)), **others)


@pytest.mark.parametrize(
    ("state", "position"),
    [("KS", (13.5, -144.75)), ("GU", (13.5, 144.75)), ("AS", (-13.5, -144.75))],
)
def test_without_a_hemisphere_the_state_decides(state, position):
    (site,) = in_parts(state, ["13", "30", "0"], ["144", "45", "0"]).stations[0].sites
    assert (site.latitude_deg, site.longitude_deg) == position


@pytest.mark.parametrize("latitude", [["38", "29", "60"], ["", "", ""], ["0", "0", "0"]])
def test_an_impossible_coordinate_is_reported_and_the_decimal_beside_it_is_used(latitude):
    reading = in_parts("KS", latitude, ["97", "15", "0"], latitude_="38.5", longitude_="-97.25")
    (problem,) = reading.log.problems
    assert (problem.level, problem.row) == (Level.WARNING, 2)
    assert reading.stations[0].sites[0].latitude_deg == Decimal("38.5")


def test_a_longitude_with_no_sign_is_never_turned_silently():
    reading = one_row(State="KS", Latitude="38.5", Longitude="97.25")
    assert reading.stations[0].sites[0].longitude_deg == Decimal("-97.25")
    assert "read as west" in reading.log.problems[0].message


def test_coordinates_as_text_with_a_datum():
    reading = one_row(Latitude="38°30'0.00\"N", Longitude="97°15'0.00\"W", **{"NAD*": "27"})
    (site,) = reading.stations[0].sites
    assert (site.latitude_deg, site.longitude_deg, site.datum) == (38.5, -97.25, "NAD27")


def test_a_second_licensee_for_one_call_sign_is_reported():
    reading = read("Call sign,Licensee\nKA99,Example Inc.\nKA99,EXAMPLE INC\nKA99,Another")
    assert [each.row for each in reading.log.problems] == [4]
    assert reading.stations[0].licensee.name == "Example Inc."


def test_a_row_past_a_lists_limit_is_an_error():
    reading = read("Call sign,Site ID\n" + "".join(f"KA99,{number}\n" for number in range(501)))
    assert "row 502: One station has more than the limit of 500 sites" in messages(reading)


def test_the_user_can_correct_the_columns():
    content = "Sign,Who,City\nKA99,Example,Salina"
    with pytest.raises(UnreadableFile, match="was not recognized"):
        read(content)
    columns = {"A": "station.call_sign", "B": "licensee.name", "C": ""}
    (station,) = read(content, layout=Layout.STATION_LIST, columns=columns).stations
    assert (station.facts.call_sign, station.licensee.name, station.sites) == (
        "KA99",
        "Example",
        (),
    )


def test_a_satellite_list_gives_each_satellite_once():
    reading = read(
        "Approved Space Station List\n"
        "Orbital Location\tSatellite Name\tCall Sign\tLicensee or Grantee\t"
        "Administration\tService\n"
        "87.1° W.L.\tExampleSat 2\tS9999\tExample Space\tU.S.A.\tFSS\n"
        "87.1° W.L.\tExampleSat 2\tS9999\tExample Space\tU.S.A.\tDBS\n"
        "NGSO\tSwarmlet\tS9998\tSample Ltd\tUnited Kingdom\tMSS\n"
        "176 E\tN/A\tN/A\n"
        "1 This list is not an authorization.\n"
    )
    assert [(each.name, each.longitude_deg, each.us_licensed) for each in reading.satellites] == [
        ("ExampleSat 2", Decimal("-87.1"), True),
        ("Swarmlet", None, False),
    ]
    assert (reading.ignored_columns, reading.log.problems) == (["Service"], [])
