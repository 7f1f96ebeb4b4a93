"""The library, in place of the usual project."""

import pytest

from tests.library import Library


@pytest.fixture
def cast(db):
    return Library()
