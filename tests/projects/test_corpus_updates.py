"""Real files as updates: of themselves, of their exports, and of their earlier versions."""

import pytest

from ontology.differences import differences_of
from ontology.formats.reading import GivenFile, read_model, read_model_paths
from sweet.exchange.project_file import export_project_file
from sweet.projects.loading import load_project
from sweet.projects.updating.operation import update_project
from tests import corpus
from workflow.access import Access
from workflow.models import Role

pytestmark = [pytest.mark.corpus, pytest.mark.slow, pytest.mark.django_db]


def read(name):
    return read_model_paths([corpus.FOLDER / name], shortcode="0ABC")


def loaded(reading):
    return Access(load_project(reading, uploader=None, skip_invalid=True).project, role=Role.ADMIN)


@pytest.mark.parametrize(
    "name",
    [
        *(f"projects/{name}.json" for name in ("rosetta", "systematic", "testonto-2021-folder", "kpt-2019")),
        *("owl/vivo.owl", "owl/dcat-ap-3.0.1-shacl.ttl"),
    ],
)
def test_neither_the_same_file_nor_an_export_changes_anything(name):
    reading = read(name)
    access = loaded(reading)
    exported = read_model([GivenFile("export.json", export_project_file(access.project).content.encode())])
    for given, overwrite in ((reading, False), (reading, True), (exported, False)):
        update = update_project(access, given, name=name, skip_invalid=True, overwrite=overwrite)
        assert (update.accepted, update.differences, update.clashes) == (True, (), ())


@pytest.mark.parametrize(
    "versions",
    [("kpt-2019", "kpt-2020-06", "kpt-2020-08"), ("rosetta-2021", "rosetta"), ("biz-2020-04-22", "biz")],
)
def test_a_project_follows_its_files_through_the_years(versions):
    first, *later = (read(f"projects/{name}.json") for name in versions)
    access = loaded(first)
    for reading in later:
        update = update_project(access, reading, name="later", skip_invalid=True, wait=True)
        assert (update.accepted, update.clashes, bool(update.differences)) == (True, (), True), update.errors
        left = differences_of(access.schema.definition, reading.definition)
        assert [*left.ontologies, *left.classes, *left.properties] == []
        assert outline(access.schema.definition) == outline(reading.definition)


def outline(definition):
    return {root.name: [(each.name, each.labels) for each in root.nodes] for root in definition.lists}
