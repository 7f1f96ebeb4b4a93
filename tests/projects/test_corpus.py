import csv

import pytest

from ontology.formats.project_json import read_project
from sweet.projects.loading import load_project
from tests import corpus

pytestmark = [pytest.mark.corpus, pytest.mark.django_db]

COUNTS = ("classes", "properties", "lists", "list_nodes")
# The published counts leave out the nodes in workbooks: one for each row.
EXCEL_ROWS = {"testonto-2021-excel": 55, "testonto-2021-folder": 22}
# What is wrong with each, and how many properties that costs.
BROKEN = {
    "teimp-2020": (['no list "orgtype"'], 1),
    "webern": (['prefix "salsah"'], 1),
    "images-2020-export": (["defined twice", "No list in this file has the IRI", 'not "0"'], 4),
}
INVALID = {
    "cardinality-problems": ['no property ":CardinalityThatWasNotDefined', "two cardinalities"],
    "circular-ontology": ["Circular inheritance"],
    "duplicate-list-node": ['"first node of testlist" is defined twice'],
    "duplicate-property": ['hasInt" is defined twice'],
    "duplicate-class": ['minimalResource" is defined twice'],
    "super-does-not-fit-type": ['super-property "hasColor"'],
    "unknown-super-property": ["There is no property"],
    "unknown-super-class": ["There is no class"],
    "unknown-hlist": ["There is no list"],
}


def published_counts(path):
    with (corpus.FOLDER / "SOURCES.tsv").open(encoding="utf-8") as table:
        (row,) = (
            each for each in csv.DictReader(table, delimiter="\t") if each["file"] == f"projects/{path.name}"
        )
    return {key: int(row[key]) for key in COUNTS}


def refused_then_skipped(path, reasons):
    reading = read_project(path.read_bytes(), folder=path.parent)
    refused = load_project(reading, uploader=None)
    assert refused.project is None
    assert all(each.place.startswith("$.project.") for each in refused.errors)
    assert {next((r for r in reasons if r in e.message), e) for e in refused.errors} == set(reasons)
    outcome = load_project(reading, uploader=None, skip_invalid=True)
    assert outcome.project
    return outcome


@pytest.mark.parametrize("path", corpus.files("projects/*.json"), ids=lambda path: path.stem)
def test_published_projects(path):
    expected = published_counts(path)
    if path.stem in BROKEN:
        reasons, lost = BROKEN[path.stem]
        counts = refused_then_skipped(path, reasons).counts
        assert vars(counts) == {**expected, "properties": expected["properties"] - lost}
    else:
        outcome = load_project(read_project(path.read_bytes(), folder=path.parent), uploader=None)
        expected["list_nodes"] += EXCEL_ROWS.get(path.stem, 0)
        assert (outcome.errors, vars(outcome.counts)) == ((), expected)
        assert outcome.project


@pytest.mark.parametrize("path", corpus.files("invalid/*.json"), ids=lambda path: path.stem)
def test_invalid_projects_are_refused_for_their_own_reasons(path):
    assert refused_then_skipped(path, INVALID[path.stem]).errors
