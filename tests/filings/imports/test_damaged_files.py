from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from filings.document.file import dump_filing, parse_filing
from stations.document import json_text
from stations.document.site import Site
from stations.tables import UnreadableFile
from tests.filings.imports import samples

TEXTS = [
    samples.STATIONS,
    samples.APPLICATION,
    samples.NOTICE_IN_COLUMNS,
    samples.NOTICE_IN_ONE_LINE,
    "Antenna,Gains,Band,Designator\nA,transmit 47.1 dBi at 6 GHz,14.0-14.5 GHz,36M0G7W",
    "Call sign,State,LatDeg,LatMin,LonDeg,LonMin,Lat,Long\nKA99,KS,38,30,97,15,38.5,-97.25",
]
PIECES = ["", "\n", "\t", ",", ";", '"', "|", " ", "0", "-", ".", "N/A", "٣", "²", "\x1b", "9" * 30]
EDITS = st.lists(
    st.tuples(st.integers(0, 2_000), st.integers(0, 12), st.sampled_from(PIECES)), max_size=8
)


def damaged(text, edits):
    for position, length, piece in edits:
        start = position % (len(text) + 1)
        text = text[:start] + piece + text[start + length :]
    return text


def assert_valid_or_refused(content):
    with suppress(UnreadableFile):
        reading = samples.read(content)
        for site in (*reading.sites, *(site for each in reading.stations for site in each.sites)):
            assert Site.model_validate(json_text.loads(json_text.dumps(site))) == site
        if reading.application:
            assert parse_filing(dump_filing(reading.application).encode()) == reading.application


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.sampled_from(TEXTS), EDITS)
def test_damaged_text_gives_valid_parts_or_a_refusal(text, edits):
    assert_valid_or_refused(damaged(text, edits))


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.sampled_from(list(samples.DUMP_TABLES)), EDITS)
def test_a_damaged_dump_gives_valid_parts_or_a_refusal(table, edits):
    content = damaged(samples.DUMP_TABLES[table], edits).encode()
    assert_valid_or_refused(samples.zipped({**samples.DUMP_TABLES, table: content}))
