"""An admin, a superuser, and a second project."""

import pytest

from ontology.storage import store_project
from sweet.accounts.models import User
from tests.cast import PASSWORD
from tests.model import letters_definition


@pytest.fixture
def admin(as_user):
    return as_user("admin")


@pytest.fixture
def root(cast, as_user):
    cast.users["root"] = User.objects.create_superuser("root", password=PASSWORD)
    return as_user("root")


@pytest.fixture
def elsewhere(cast):
    return store_project(letters_definition("0B02"))
