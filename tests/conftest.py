"""Fixtures that all tests may use."""

import pytest
from hypothesis import settings

from tests import corpus
from tests.cast import Cast

pytest_plugins = ["tests.servers"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("corpus") and not corpus.FOLDER.is_dir():
        message = "No corpus: set SWEET_CORPUS to the folder of sample files."
        pytest.fail(message) if corpus.IN_CI else pytest.skip(message)


@pytest.fixture
def cast(db):
    return Cast()
