import json
from decimal import Decimal

import jsonschema
import pytest

from filings.document.file import FilingFileError, dump_filing, filing_schema, parse_filing
from tests.helpers import CLEAN, HAWAII, TRUCK, example

EXAMPLES = [TRUCK, HAWAII, CLEAN]


def filing(**keys):
    return json.dumps({"format": "earth-station-filing/1", **keys}).encode()


def given_values(data, path=""):
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from given_values(value, f"{path}/{key}")
    elif data is not None:
        yield path, repr(data)


@pytest.mark.parametrize("path", EXAMPLES)
def test_storing_and_exporting_gives_back_every_digit(store, path):
    stored = store(example(path))
    stored.refresh_from_db()
    given, exported = (
        set(given_values(json.loads(text, parse_float=Decimal)))
        for text in (path.read_text(), dump_filing(stored.load()))
    )
    assert given <= exported


@pytest.mark.parametrize("path", EXAMPLES)
def test_the_schema_accepts_the_examples_and_their_exports(path):
    for text in (path.read_text(), dump_filing(example(path))):
        jsonschema.validate(json.loads(text), filing_schema())


@pytest.mark.parametrize(
    "keys", [{"titel": "x"}, {"sites": [{"latitude_deg": "21"}]}, {"kind": "x"}]
)
def test_the_schema_refuses_what_the_reader_refuses(keys):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(json.loads(filing(**keys)), filing_schema())
    with pytest.raises(FilingFileError):
        parse_filing(filing(**keys))


def test_null_means_not_answered():
    content = filing(kind=None, sites=None, applicant=None, fee={"payer": None})
    jsonschema.validate(json.loads(content), filing_schema())
    assert parse_filing(content) == parse_filing(filing())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_any_unicode_encoding_is_read(encoding):
    assert parse_filing(TRUCK.read_text().encode(encoding)) == example(TRUCK)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "line 1, column 1"),
        (b"[]", "/format"),
        (filing(titel="x"), '/titel: unknown key; is it "title"'),
        (filing(sites=[{"antennas": [{"diameter_m": "4.5"}]}]), "/sites/0/antennas/0/diameter_m"),
        (filing(sites=[{"elevation_m": float("nan")}]), "/sites/0/elevation_m"),
        (filing(filing_date="2018-02-30"), "/filing_date: is not a day"),
        (filing(title="\ud800"), "/title"),
        (filing(sites=[{}] * 501), "/sites: has more than the limit of 500"),
        (b'{"a": 1, "a": 2}', "appears twice"),
        (b"[" * 100_000, "nested over the limit"),
        (b" " * 10_000_001, "over the limit of 10 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_the_cause_and_the_place(content, message):
    with pytest.raises(FilingFileError, match=message):
        parse_filing(content)
