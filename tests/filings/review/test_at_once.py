"""Requests that really overlap, against a running server."""

import re
from concurrent.futures import ThreadPoolExecutor


def test_people_acting_at_once_leave_one_revision_and_one_decision(installation):
    installation.load_examples()
    installation.serve("--only", "web")
    staff = [installation.visitor("staff") for _ in range(2)]
    counsel = [installation.visitor("counsel") for _ in range(4)]
    page = re.search(r'href="(/filings/\d+/)">Salina', staff[0].get("/filings/").text)[1]

    def at_once(visitors, actions):
        def press(visitor, action):
            return visitor.post(f"{page}review/", {"action": action, "note": "A note"}).status

        with ThreadPoolExecutor() as pool:
            assert set(pool.map(press, visitors, actions)) <= {200, 302}

    at_once(staff, ["send"] * 2)
    at_once(counsel, ["approve:1", "return:1"] * 2)
    events = re.findall(
        r">(Sent for review|Approved|Returned)</t", staff[0].get(f"{page}trail/").text
    )
    assert events in (["Approved", "Sent for review"], ["Returned", "Sent for review"])
