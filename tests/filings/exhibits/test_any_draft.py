from hypothesis import given, settings

from filings.document.applicability import as_filed
from filings.exhibits.coordination.distances import estimate_table
from filings.exhibits.coordination.estimate import can_estimate, estimate_for
from filings.exhibits.coordination.horizon_table import horizon_blocks, horizon_tables
from filings.exhibits.coordination.links import station_of
from filings.exhibits.narratives.drafts import DRAFTS
from filings.exhibits.narratives.figures import Facts
from filings.exhibits.narratives.text import Composition
from tests.drafts import drafts, reference_for, seeded


@settings(seeded, max_examples=40)
@given(drafts())
def test_any_draft_gives_whole_tables_and_readable_narratives(application):
    facts = Facts(as_filed(application), reference_for(application).rules)
    for subject, draft in DRAFTS.items():
        gaps = Composition(draft.narrative(subject, facts).text, facts).unfinished
        assert not any("live figure" in gap for gap in gaps)
    for station in filter(None, map(station_of, facts.antennas)):
        for table in (*horizon_tables(station), estimate_table(station)):
            assert len(table.rows) == 72
        assert all(getattr(block, "rows", True) for block in horizon_blocks(station))
        for link in station.links:
            estimate = estimate_for(link)
            assert can_estimate(link) == (estimate is not None)
            assert estimate is None or 90 < estimate.outer_km.min() <= 1200
