"""GET /health."""

import pytest
from django.db import OperationalError, connection

pytestmark = pytest.mark.django_db


def test_health_needs_no_account(client):
    response = client.get("/health")
    assert (response.status_code, response.json()) == (200, {"status": "ok"})


def test_health_fails_with_the_database(client):
    def refuse(*query):
        raise OperationalError

    with connection.execute_wrapper(refuse):
        assert client.get("/health").status_code == 503
