"""Two installations that the fault tests share. Each test leaves its own in working order."""

import pytest

from tests.faults.office import Office
from tests.servers import PostgreSQL, Redis


@pytest.fixture(scope="module")
def firm(tmp_path_factory):
    """On a PostgreSQL and a Redis of its own."""
    with PostgreSQL() as postgresql, Redis() as redis:
        servers = {"DATABASE_URL": postgresql.new_database(), "REDIS_URL": redis.url}
        with Office(tmp_path_factory.mktemp("firm"), **servers) as office:
            office.postgresql, office.redis = postgresql, redis
            yield office.open()


@pytest.fixture(scope="module")
def laptop(tmp_path_factory):
    """On SQLite and the folder queue."""
    with Office(tmp_path_factory.mktemp("laptop")) as office:
        yield office.open()


@pytest.fixture(params=["firm", "laptop"])
def office(request):
    return request.getfixturevalue(request.param)
