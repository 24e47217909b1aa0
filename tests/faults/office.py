"""A running installation in which a member of staff keeps rebuilding one package."""

import json
from contextlib import contextmanager

from config.benchmark.visitor import Visitor
from tests.helpers import pdf_text
from tests.installation import Installation, finished_package, press_build, wait_until

FILING = 2


class Office(Installation):
    def __init__(self, folder, **environment):
        super().__init__(
            folder,
            serverless=True,
            DJANGO_SETTINGS_MODULE="tests.faults.gated_settings",
            BORESIGHT_HEARTBEAT_SECONDS="1",
            **environment,
        )
        self.edits = 0

    def open(self):
        self.load_examples()
        self.server = self.serve()
        self.staff = self.visitor()
        self.phone = json.loads(self.run("export_filing", FILING).stdout)["applicant"]["phone"]
        return self

    def save_phone(self):
        """Gives the server's reply. If it is a yes, `.phone` is the new number."""
        self.edits += 1
        phone = f"202-555-{100 + self.edits:04}"
        reply = self.staff.save(FILING, "filing.applicant.phone", phone, self.phone)
        if reply.status == 200:
            assert not json.loads(reply.text)["problems"]
            self.phone = phone
        return reply

    def edit_and_build(self):
        (self.folder / "arrivals").write_text("")
        assert self.save_phone().status == 200
        press_build(self.staff, FILING)

    def has_a_current_package(self):
        return self.phone in pdf_text(finished_package(self.staff, FILING))

    @contextmanager
    def gate(self, state="closed"):
        (self.folder / state).touch()
        try:
            yield
        finally:
            (self.folder / state).unlink()

    def arrivals(self, at_least=1):
        """For each build that has reached the gate: its process, and that one's parent."""

        def enough():
            lines = (self.folder / "arrivals").read_text().splitlines()
            return len(lines) >= at_least and [tuple(map(int, line.split())) for line in lines]

        return wait_until(enough)

    def health(self):
        return json.loads(Visitor(self.url).get("/health/").text)
