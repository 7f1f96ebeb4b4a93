"""The demo project."""

import pytest

from ontology.values import VALUE_TYPES
from sweet.accounts.models import User
from sweet.projects.demo import install_demo
from sweet.resources.models import Resource, Value


@pytest.fixture(autouse=True)
def data_dir(db, settings, tmp_path):
    settings.DATA_DIR = tmp_path


def test_it_has_records_in_every_state_and_three_accounts():
    demo = install_demo()
    assert demo.accounts == (("editor", "editor"), ("curator", "curator"), ("admin", "admin"))
    assert all(user.check_password(demo.password) for user in User.objects.all())
    for code in ("0DE0", "0DE1"):
        states = set(Resource.objects.filter(project__shortcode=code).values_list("state__key", flat=True))
        assert states == {"draft", "in-curation", "published", "withdrawn"}
    assert set(Value.objects.values_list("type", flat=True)) >= set(VALUE_TYPES)
    assert Resource.objects.filter(stub=True).count() == Resource.objects.exclude(parent=None).count() == 2

    count = Resource.objects.count()
    assert (install_demo(), Resource.objects.count()) == (demo, count)


def test_each_data_folder_has_its_own_password(settings, tmp_path):
    first = install_demo()
    (tmp_path / "demo-password").unlink()
    second = install_demo()
    assert second.password != first.password
    assert User.objects.get(username="editor").check_password(second.password)


def test_an_account_of_the_same_name_is_left_alone():
    own = User.objects.create_user("admin", password="my own")
    assert ("admin2", "admin") in install_demo().accounts
    own.refresh_from_db()
    assert own.check_password("my own")
    assert not own.is_superuser
