"""A site with something in it, and ways to back it up, empty it and compare it."""

from io import StringIO
from pathlib import Path

import pytest
from django.apps import apps
from django.core.management import call_command

from tests.triplestore.stores import oxigraph, store

__all__ = ["oxigraph", "store"]


def sweet(*arguments):
    output = StringIO()
    call_command(*map(str, arguments), stdout=output, stderr=output)
    return output.getvalue()


def every_row():
    """But the outbox, which a restore sends to the store."""
    return {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
        if model.__name__ != "OutboxEntry"
    }


def every_file(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.fixture(autouse=True)
def files(settings, tmp_path):
    """The folder of the storage."""
    options = {"location": tmp_path / "files", "allow_overwrite": True}
    storage = {"BACKEND": "django.core.files.storage.FileSystemStorage", "OPTIONS": options}
    settings.STORAGES = {**settings.STORAGES, "default": storage}
    return tmp_path / "files"


@pytest.fixture
def backup(tmp_path):
    (tmp_path / "safe").mkdir()
    return tmp_path / "safe" / "site.tar"
