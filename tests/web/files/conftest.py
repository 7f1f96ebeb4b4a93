"""The project with a class for each medium."""

import pytest

from tests.collection import Collection


@pytest.fixture
def cast(db):
    return Collection()
