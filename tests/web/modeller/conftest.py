import pytest


@pytest.fixture
def admin(as_user):
    return as_user("admin")
