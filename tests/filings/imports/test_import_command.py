import io
import json

import pytest
from django.core.management import CommandError, call_command

from stations.document.site import Site
from stations.models import CallSign, Licensee
from tests.filings.imports.samples import (
    APPLICATION,
    DUMP_TABLES,
    NOTICE_IN_ONE_LINE,
    STATIONS,
    zipped,
)

pytestmark = pytest.mark.django_db


@pytest.fixture
def run(tmp_path):
    def import_stations(content, *options):
        path = tmp_path / "file"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        call_command("import_stations", path, *options, stdout=(output := io.StringIO()))
        return json.loads(output.getvalue()) if "--json" in options else output.getvalue()

    return import_stations


@pytest.mark.parametrize(
    "content", [STATIONS, NOTICE_IN_ONE_LINE, APPLICATION, zipped(DUMP_TABLES)], ids=range(4)
)
def test_a_dry_run_recognizes_the_layout_and_stores_nothing(run, content):
    station = run(content, "--dry-run", "--json")["stations"][0]
    assert station.keys() >= {"call_sign", "licensee", "frn", "sites"}
    assert station["licensee"] == "Example Media, Inc."
    assert Site.model_validate(station["sites"][0]).antennas[0].diameter_m == 4.5
    assert not Licensee.objects.exists()


def test_a_bad_row_is_reported_and_stores_nothing_unless_told(run):
    content = STATIONS.replace("38.8403", "98.8403")
    (problem,) = run(content, "--dry-run", "--json")["problems"]
    assert problem["row"] == 4
    assert problem["message"].startswith("column J (Latitude): “98.8403”")
    with pytest.raises(CommandError, match=r"row 4, column J.*--good-rows-only") as refusal:
        run(content)
    assert refusal.value.returncode == 2
    assert not CallSign.objects.exists()
    assert "Ignored columns: Color\nNew call sign: 1\n" in run(content, "--good-rows-only")
    assert CallSign.objects.count() == 1


def test_options_choose_the_columns_and_the_licensee(run):
    licensee = Licensee.objects.create(name="Example", frn="0001234566")
    options = ("--layout=station_list", "--column=a=station.call_sign", "--licensee=1234566")
    assert run("Sign\nKA99", *options, "--json")["stations"][0]["licensee"] == "Example"
    assert licensee.call_signs.get().call_sign == "KA99"


def test_a_table_of_antennas_goes_into_a_filing(run, truck):
    run("Antenna ID,Model\n1,1412", f"--filing={truck.pk}")
    antenna = truck.load().sites[0].antennas[0]
    assert (antenna.model, len(antenna.emissions)) == ("1412", 4)


@pytest.mark.parametrize(
    ("content", "option", "message"),
    [
        ("Dear diary", "--dry-run", "was not recognized"),
        ("Call sign,Licensee", "--dry-run", "no rows under them"),
        ("Licensee,City,State\nExample,Salina,KS", "--dry-run", "No column is read as the call"),
        (STATIONS, "--column=A=nothing", "is not one of: station.call_sign"),
        (STATIONS, "--licensee=Nobody", "No licensee on record"),
        (STATIONS, "--filing=99", "no filing 99"),
        (STATIONS, "--call-sign=KA99", "pick from an IBFS dump"),
        (STATIONS, "--frn=12", "An FRN is ten digits"),
    ],
    ids=range(8),
)
def test_unusable_input_names_the_cause(run, content, option, message):
    with pytest.raises(CommandError, match=message) as refusal:
        run(content, option)
    assert refusal.value.returncode == 2
