"""A client for each of the cast, which holds every answer against the OpenAPI schema."""

import pytest

from sweet.accounts.tokens import create_token
from tests.api.client import Api


@pytest.fixture
def api(cast):
    """`api("owner")` sends that user's token, and `api()` none."""
    return lambda name=None: Api(create_token(cast.users[name]) if name else None)
