import pytest
from django.test import Client

from filings.starting import store_as_draft
from stations.models import Role, User
from tests.helpers import CLEAN, HAWAII, TRUCK, example
from tests.installation import Installation


@pytest.fixture
def staff(db):
    return User.objects.create_user("staff", "staff@example.com", role=Role.STAFF)


@pytest.fixture
def counsel(db):
    return User.objects.create_user("counsel", "counsel@example.com", role=Role.COUNSEL)


@pytest.fixture
def administrator(db):
    return User.objects.create_user("admin", "admin@example.com", role=Role.ADMIN)


@pytest.fixture
def outsider(db):
    """Filing staff who have none of the examples' licensees."""
    return User.objects.create_user("outsider", role=Role.STAFF)


@pytest.fixture
def client_of():
    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def staff_client(client_of, staff):
    return client_of(staff)


@pytest.fixture
def store(staff, counsel):
    """Stores an application as a draft that `staff` and `counsel` reach."""

    def stored(application):
        filing = store_as_draft(application)
        filing.licensee.users.add(staff, counsel)
        return filing

    return stored


@pytest.fixture
def truck(store):
    return store(example(TRUCK))


@pytest.fixture
def hawaii(store):
    return store(example(HAWAII))


@pytest.fixture
def clean(store):
    return store(example(CLEAN))


@pytest.fixture
def run_tasks(django_capture_on_commit_callbacks):
    """`with run_tasks():` runs, as the block ends, the Celery tasks that it queued."""
    return lambda: django_capture_on_commit_callbacks(execute=True)


@pytest.fixture
def installation(tmp_path):
    with Installation(tmp_path) as fresh:
        yield fresh
