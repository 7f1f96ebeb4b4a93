"""A project with two labs."""

from types import SimpleNamespace

import pytest

from tests.cast import Cast
from tests.lab import lab_definition


@pytest.fixture
def cast(db):
    return Cast(lab_definition())


@pytest.fixture
def labs(cast):
    north, south = (cast.record("Lab", name, state="published") for name in ("North lab", "Süd lab"))
    return SimpleNamespace(
        north=north,
        south=south,
        scope=cast.record("Microscope", "Scope", lab=north.uid),
        oven=cast.record("Instrument", "Oven", state="published", lab=north.uid),
        mouse=cast.record("Organism", "Mouse", lab=south.uid),
    )
