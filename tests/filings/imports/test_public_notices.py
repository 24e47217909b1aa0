import datetime
import textwrap
from decimal import Decimal

import pytest

from filings.imports.readers.problems import Level
from tests.filings.imports.samples import NOTICE_IN_COLUMNS, NOTICE_IN_ONE_LINE, messages, read


def carriers(antenna):
    return [
        (each.direction, each.lower_mhz, each.designator, each.eirp_dbw, each.modulation)
        for each in antenna.emissions
    ]


@pytest.mark.parametrize("notice", [NOTICE_IN_COLUMNS, NOTICE_IN_ONE_LINE])
def test_both_layouts_give_the_station_and_its_site(notice):
    station = read(notice).stations[0]
    assert (station.facts.call_sign, station.licensee.name) == ("E190001", "Example Media, Inc.")
    assert (station.facts.station_class, station.facts.status) == ("fixed", "active")
    assert [(each.number, each.granted_on) for each in station.file_numbers] == [
        ("SES-LIC-20190304-00111", datetime.date(2019, 5, 1))
    ]
    (site,) = station.sites
    assert (site.street, site.county, site.city) == ("10 Mill Road", "Saline", "Salina")
    assert (site.latitude_deg, site.longitude_deg) == (Decimal("38.84"), Decimal("-97.61"))
    assert site.satellites[0].permitted_list


def test_columns_with_a_wrapped_description_and_a_page_break():
    reading = read(NOTICE_IN_COLUMNS)
    first, second = reading.stations
    (antenna,) = first.sites[0].antennas
    assert (antenna.id, antenna.manufacturer, antenna.model) == ("KU 1", "General Dish", "GD 45")
    assert carriers(antenna) == [
        ("transmit", 14000, "36M0G7W", 72.5, "Digital video with audio, DVB-S2"),
        ("receive", 11700, "36M0G7W", None, "Digital video"),
    ]
    assert first.facts.expires_on == datetime.date(2034, 5, 1)
    assert first.sites[0].satellites[1].longitude_deg == Decimal("-87.1")
    assert (second.facts.station_class, second.facts.status) == ("temporary_fixed", "pending")
    assert second.sites[0].area_of_operation == "Various"
    assert not reading.log.problems


def test_one_line_with_values_before_their_labels():
    reading = read(NOTICE_IN_ONE_LINE)
    (station,) = reading.stations
    first, second = station.sites[0].antennas
    assert (first.id, first.manufacturer, first.model) == ("K1", "Acme", "4.5 Meter")
    assert carriers(first) == [
        ("transmit", 14000, "36M0G7W", 72.5, "Video, DVB-S2"),
        ("receive", 11700, "36M0G7W", None, "Digital video"),
    ]
    assert (second.id, second.model, second.diameter_m) == ("C1", "370 RO", Decimal("3.7"))
    assert [each.modulation for each in second.emissions] == ["Audio", "Audio"]
    assert "assignment or transfer" in messages(reading)


@pytest.mark.parametrize("width", range(30, 100, 7))
def test_the_one_line_text_may_be_wrapped_anywhere(width):
    notice = NOTICE_IN_ONE_LINE.replace("Page 1 of 2 1 ", "")
    wrapped = textwrap.fill(notice, width, break_on_hyphens=False)
    assert read(wrapped).stations == read(notice).stations


def test_the_class_and_name_may_come_before_the_call_sign():
    (station,) = read(
        "Application for Authority Class of Station: VSAT Network EXAMPLE NETWORKS E020001 SES- "
        "LIC- 20020920- 00001 P Nature of Service: Fixed Satellite Service SITE ID: 1 5 OAK LANE, "
        "P. O. BOX 7, SALINE, SALINA, KS LOCATION: BIG DISH CO 3.7M 3.7 meters ANTENNA ID: 1374 "
        "QPSK video 3700.0000 - 4200.0000 MHz 36M0G7W"
    ).stations
    assert (station.licensee.name, station.facts.station_class) == (
        "EXAMPLE NETWORKS",
        "vsat_network",
    )
    assert station.sites[0].street == "5 OAK LANE, P. O. BOX 7"
    antenna = station.sites[0].antennas[0]
    assert (antenna.manufacturer, antenna.id, antenna.model) == ("BIG DISH CO", "3.7M", "1374")


def test_a_guess_at_where_one_value_ends_is_reported():
    reading = read(NOTICE_IN_ONE_LINE.replace("Acme K1", "Acme Works K1"))
    assert "the last word was taken for the ID" in messages(reading)


def test_a_damaged_carrier_is_an_error_at_its_line():
    reading = read(NOTICE_IN_COLUMNS.replace("11700.0000 - 12200.0000", "11700.0000 - 122OO.OOOO"))
    assert [(each.level, each.row) for each in reading.log.problems] == [(Level.ERROR, 16)]


def test_an_entry_copied_without_its_start_says_so():
    reading = read(NOTICE_IN_COLUMNS[NOTICE_IN_COLUMNS.index("SITE ID") :])
    assert "Copy the entry from its start" in messages(reading)


def test_facilities_of_a_temporary_authority_are_marked():
    reading = read(NOTICE_IN_COLUMNS.replace("SES-LIC-20190304", "SES-STA-20190304"))
    (problem,) = reading.log.problems
    assert "of a temporary authority" in problem.message
