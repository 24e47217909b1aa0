"""Pages over HTTP: with many records, in a long filing, while typing, and with many people."""

import html
import json
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import count
from typing import Any

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from config.benchmark import samples
from config.benchmark.measuring import (
    Result,
    another_installation,
    by_turns,
    call,
    ratio,
    succeeded,
    this_installation,
    timed,
)
from config.benchmark.visitor import Visitor
from filings.checks import run_checks
from filings.examples import load_examples
from filings.models import Filing
from filings.reference_data import reference_for

_REQUESTS_IN_A_ROUND = 20
_PEOPLE = 50
_LISTS = {
    "Home page": "/",
    "List of call signs": "/call-signs/",
    "Search for a call sign": "/search/?q=E200042",
    "Search for a licensee": "/search/?q=Teleport",
}


def lists(rounds: int) -> list[Result]:
    results = []
    with another_installation("large") as large, another_installation("small") as small:
        visitors, queries = [], []
        for installation, call_signs in ((large, 10_000), (small, 100)):
            cookies, query_count = call(installation, office_with, call_signs)
            installation.serve("--only", "web", "--processes", "1")
            visitors.append(Visitor(installation.url, cookies=cookies))
            queries.append(query_count)
        for name, page in _LISTS.items():
            visits = (partial(_visit, visitor, page) for visitor in visitors)
            many, few = by_turns(rounds * _REQUESTS_IN_A_ROUND, *visits)
            results.append(ratio(f"{name}, 10,000 call signs against 100", many, few, 1.5))
    detail = "{} against {}".format(*queries)
    return [*results, Result("Their added queries", queries[0] - queries[1], 0, detail)]


def office_with(call_signs: int) -> tuple[dict[str, str], int]:
    """The cookies of a member of staff, and the queries that the lists then take in all."""
    load_examples()
    samples.add_call_signs(call_signs)
    cookies = samples.staff_cookies()
    client = Client(headers={"Host": "localhost"})
    client.cookies.load(cookies)
    total = 0
    for page in _LISTS.values():
        with CaptureQueriesContext(connection) as queries:
            client.get(page)
        total += len(queries)
    return cookies, total


def typing(rounds: int) -> list[Result]:
    long, short = (samples.filing_with(1, row_count) for row_count in (2000, 20))
    with this_installation() as installation:
        installation.serve("--only", "web", "--processes", "1")
        visitor = Visitor(installation.url, cookies=samples.staff_cookies())
        in_long, in_short, calculation, empty_page = by_turns(
            rounds * _REQUESTS_IN_A_ROUND,
            _saving_a_row(visitor, long),
            _saving_a_row(visitor, short),
            _calculating(visitor, samples.filing_with(1, 4)),
            partial(_visit, visitor, "/accounts/password_change/done/"),
        )
    return [
        ratio("Saving a row among 2,000, against 20", in_long, in_short, 2),
        ratio("A live calculation, against an empty page", calculation, empty_page, 2),
    ]


def checks(rounds: int) -> list[Result]:
    applications = samples.application_with(50, 2000), samples.application_with(5, 200)
    works = (partial(run_checks, each, reference_for(each)) for each in applications)
    large, small = by_turns(3 * rounds, *works)
    return [ratio("Checking 50 antennas and 2,000 rows, against a tenth", large, small, 12)]


def crowd(rounds: int) -> list[Result]:
    """Each person opens the everyday pages and saves a row, without pause, during a build."""
    filing = samples.filing_with(1, _PEOPLE)
    pages = samples.everyday_pages(filing) * rounds
    failures: list[str] = []

    def work(visitor: Visitor, save: Callable[[], None]) -> None:
        visits: list[Callable[[], object]] = [partial(_visit, visitor, page) for page in pages]
        for request in (save, *visits, save):
            try:
                request()
            except OSError as error:
                failures.append(str(error))

    with this_installation() as installation, ThreadPoolExecutor(_PEOPLE) as pool:
        installation.serve()
        people = [
            Visitor(installation.url, cookies=samples.staff_cookies()) for _ in range(_PEOPLE)
        ]
        saves = [_saving_a_row(person, filing, row) for row, person in enumerate(people)]
        people[0].post(f"/filings/{filing.pk}/package/")
        seconds = timed(lambda: list(pool.map(work, people, saves)))
    detail = f"{_PEOPLE * (len(pages) + 2):,} requests in {seconds:.0f} s"
    return [Result(f"Failed pages with {_PEOPLE} people at once", len(failures), 0, detail)]


def _visit(visitor: Visitor, page: str) -> None:
    succeeded(visitor.get(page))


def _saving_a_row(visitor: Visitor, filing: Filing, row: int = 10) -> Callable[[], None]:
    anchor = f"{filing.load().sites[0].antennas[0].emissions[row].uid}.modulation"
    numbers = count()

    def save() -> None:
        number = next(numbers)
        seen = f"Carrier {number - 1}" if number else ""
        reply = succeeded(visitor.save(filing.pk, anchor, f"Carrier {number}", seen))
        if problems := json.loads(reply.text)["problems"]:
            raise ChildProcessError(f"A row was not saved: {problems}")

    return save


def _calculating(visitor: Visitor, filing: Filing) -> Callable[[], Any]:
    """What the emissions step sends when an EIRP is typed."""
    antenna = filing.load().sites[0].antennas[0]
    page = succeeded(visitor.get(f"/filings/{filing.pk}/steps/emissions/{antenna.uid}/")).text
    worksheet = html.unescape(re.findall(r'data-live="worksheet"[^>]*>([^<]+)', page)[0])
    typed = json.dumps({f"{antenna.emissions[0].uid}.eirp_dbw": "61.5"})
    body = f'{{"typed": {typed}, {worksheet[1:]}'
    return lambda: succeeded(visitor.post("/filings/calculate/", body))
