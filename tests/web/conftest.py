"""Signed-in clients for the cast."""

import pytest
from django.test import Client


@pytest.fixture
def as_user(cast):
    def signed_in(name):
        client = Client()
        client.force_login(cast.users[name], "sweet.accounts.backends.NameOrEmailBackend")
        return client

    return signed_in


@pytest.fixture
def owner(as_user):
    return as_user("owner")
