"""The public sample files."""

import csv

import pytest
from django.db import transaction

from ontology.formats.reading import read_model_paths
from sweet.exchange.exporting import export_records
from sweet.exchange.importing import Options
from sweet.exchange.importing.running import import_file
from sweet.projects.loading import load_project
from sweet.resources.models import Resource, Value
from sweet.resources.queries import Selection
from tests import corpus
from tests.exchange.importing.files import counts, errors, everything
from workflow.access import Access
from workflow.models import Role

pytestmark = [pytest.mark.corpus, pytest.mark.slow, pytest.mark.django_db]

REASONS = {
    "bad-link-target": ["neither an id nor an IRI"],
    "cardinality-violation": ["A value is required", "At most 1 value", "has no such property"],
    "content-violation": [
        "There is no term",
        "There is no record",
        "but this field takes",
        "before it starts",
    ],
    "duplicate-ark": ["The ARK"],
    "duplicate-id": ['The id "res_1" is already used', 'The id "res_2" is already used'],
    "duplicate-iri": ["The IRI"],
    "empty-label": ["needs a label"],
    "markup-in-plain-text": ["cannot hold markup"],
    "names-with-spaces": ['":Test Resource" cannot contain spaces', '":has Title" cannot contain spaces'],
    "unknown-attribute": ['the attribute "invalidtag"'],
    "value-type-violation": ["given as <text>, but the property takes <resptr>", "given as <resptr>"],
}


def operator(*names):
    reading = read_model_paths([corpus.FOLDER / name for name in names])
    return Access(load_project(reading, uploader=None).project, role=Role.ADMIN)


def model_for(path):
    return f"projects/{path.stem.partition('--')[0]}.json"


@pytest.mark.parametrize("path", corpus.files("data/*.xml"), ids=lambda path: path.stem)
def test_a_data_file_imports_with_its_counts(path):
    with (corpus.FOLDER / "SOURCES.tsv").open(encoding="utf-8") as table:
        expected = next(
            row for row in csv.DictReader(table, delimiter="\t") if row["file"] == f"data/{path.name}"
        )
    job = import_file(operator(model_for(path)), path, Options(skip_invalid=True))
    assert (job.created, job.values) == (int(expected["resources"]), int(expected["values"]))
    assert (Resource.objects.count(), Value.objects.exclude(type="file").count()) == (job.created, job.values)
    assert [each for each in errors(job) if "is missing" not in each and "GeoNames" not in each] == []


@pytest.mark.parametrize("path", corpus.files("data/*.xml"), ids=lambda path: path.stem)
def test_a_data_file_run_again_changes_nothing_and_its_export_gives_equal_records(path, bring):
    with transaction.atomic():
        access = operator(model_for(path))
        created = import_file(access, path, Options(skip_invalid=True)).created
        assert counts(import_file(access, path, Options(skip_invalid=True))) == (0, 0, created)
        before, exported = everything(access), b"".join(export_records(access, Selection(), "dsp-zip").chunks)
        transaction.set_rollback(True)
    access = operator(model_for(path))
    assert errors(bring.file(access, exported, "data.zip")) == []
    assert everything(access) == before


@pytest.mark.parametrize("path", corpus.files("invalid/*.xml"), ids=lambda path: path.stem)
def test_an_invalid_file_is_refused_for_its_own_reason(path):
    model = "core-validation" if path.stem.endswith("violation") else "minimal"
    job = import_file(operator(f"projects/{model}.json"), path, Options())
    assert (job.status, Resource.objects.count()) == ("refused", 0)
    assert [reason for reason in REASONS[path.stem] if reason not in "\n".join(errors(job))] == []


def test_a_knora_repositorys_records_keep_their_iris():
    import rdflib

    path = corpus.FOLDER / "turtle/anything-data.ttl"
    access = operator("turtle/anything-onto.ttl", "turtle/anything-data.ttl")
    assert import_file(access, path, Options()).status == "refused"
    job = import_file(access, path, Options(skip_invalid=True))
    live = (
        rdflib.Graph()
        .parse(path)
        .query(
            """PREFIX kb: <http://www.knora.org/ontology/knora-base#>
        SELECT ?r { ?r kb:creationDate ?d ; kb:isDeleted false
            FILTER NOT EXISTS { ?r a kb:XSLTransformation } }"""
        )
    )
    assert set(Resource.objects.values_list("imported_iri", flat=True)) == {str(iri) for (iri,) in live}
    for fault in ("which is deleted", "has no such property", "is missing", "takes no formatted text"):
        assert fault in "\n".join(errors(job))
