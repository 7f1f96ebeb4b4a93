"""What is exported of the public sample files, held against Knora's own ontologies."""

import subprocess
import sys

import pytest

from sweet.exchange.exporting import export_model, export_records
from sweet.exchange.importing import Options
from sweet.exchange.importing.running import import_file
from sweet.resources.models import Resource
from sweet.resources.models.records import FLAGGED
from sweet.resources.queries import Selection
from tests import corpus
from tests.exchange.importing.test_corpus import model_for, operator

pytestmark = [pytest.mark.corpus, pytest.mark.slow, pytest.mark.django_db]


def check_complete_records(access, path, folder):
    import_file(access, path, Options(skip_invalid=True))
    complete = Resource.objects.exclude(FLAGGED)
    records = export_records(access, Selection(among=complete.values("pk")), "turtle", profile="knora")
    (folder / "model.ttl").write_bytes(b"".join(export_model(access, "owl").chunks))
    (folder / "data.ttl").write_bytes(b"".join(records.chunks))
    tool = corpus.FOLDER.parent / "tools" / "check-knora-rdf"
    done = subprocess.run(
        [sys.executable, tool, "model.ttl", "data.ttl"], cwd=folder, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.startswith(f"{complete.count()} resources")


@pytest.mark.parametrize("path", corpus.files("data/*.xml"), ids=lambda path: path.stem)
def test_the_complete_records_of_a_data_file_are_sound_knora(path, tmp_path):
    check_complete_records(operator(model_for(path)), path, tmp_path)


def test_the_complete_records_of_a_knora_repository_are_sound_knora(tmp_path):
    access = operator("turtle/anything-onto.ttl", "turtle/anything-data.ttl")
    check_complete_records(access, corpus.FOLDER / "turtle/anything-data.ttl", tmp_path)
