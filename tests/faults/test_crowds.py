"""Many people at once, on SQLite and on PostgreSQL."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor

from config.benchmark.visitor import Visitor

PEOPLE_WITH_A_ROW_EACH = """
import json
from config.benchmark.samples import filing_with, staff_cookies
filing = filing_with(antennas=1, rows=20)
rows = [row.uid for row in filing.load().sites[0].antennas[0].emissions]
print(json.dumps([filing.pk, rows, [staff_cookies() for _ in range(50)]]))
"""


def gather(office):
    filing, rows, sessions = json.loads(office.python(PEOPLE_WITH_A_ROW_EACH))
    return filing, rows, [Visitor(office.url, cookies=cookies) for cookies in sessions]


def at_once(work, people):
    ready = threading.Barrier(len(people))

    def together(index):
        ready.wait()
        return work(people[index], index)

    with ThreadPoolExecutor(len(people)) as pool:
        return list(pool.map(together, range(len(people))))


def test_20_people_save_at_once_and_nothing_is_lost(office):
    filing, rows, people = gather(office)

    def save_a_row(person, index):
        for seen, text in (("", "Draft"), ("Draft", f"Carrier {index}")):
            reply = person.save(filing, f"{rows[index]}.modulation", text, seen)
            assert json.loads(reply.text)["problems"] == {}

    def save_the_title(person, index):
        reply = person.save(filing, "filing.title", f"Title {index}", "Sample")
        return json.loads(reply.text)["conflicts"]

    at_once(save_a_row, people[:20])
    conflicts = at_once(save_the_title, people[:20])

    stored = json.loads(people[0].get(f"/filings/{filing}/export/").text)
    emissions = stored["sites"][0]["antennas"][0]["emissions"]
    assert [row["modulation"] for row in emissions] == [f"Carrier {n}" for n in range(20)]
    # One has the title, and each of the others is told so.
    assert conflicts.count(["filing.title"]) == 19
    assert stored["title"] == f"Title {conflicts.index([])}"


def test_20_people_pressing_build_at_once_get_one_build(office):
    filing, _, people = gather(office)
    with office.gate():
        replies = at_once(lambda who, _: who.post(f"/filings/{filing}/package/"), people[:20])
    assert {reply.status for reply in replies} == {302}
    assert office.python(f"print(Build.objects.filter(filing={filing}).count())") == "1"


def test_no_page_fails_with_50_people_signed_in_during_a_build(office):
    filing, _, people = gather(office)
    pages = ["/", "/call-signs/", "/search/?q=E0", f"/filings/{filing}/summary/"]
    office.edit_and_build()
    statuses = at_once(lambda person, _: [person.get(page).status for page in pages], people)
    assert statuses == [[200] * len(pages)] * 50
    assert office.has_a_current_package()
