import pytest


@pytest.fixture(autouse=True)
def jobs_run_at_once(monkeypatch):
    """A test's transaction never commits, and a page is followed straight after its job."""
    monkeypatch.setattr("django.db.transaction.on_commit", lambda work: work())
