"""However a file is damaged, reading does not raise, and what remains is sound and can be stored."""

import copy
import json
from dataclasses import replace

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from ontology.checks import check
from ontology.formats.project_json import read_project
from ontology.storage import stored_definition
from sweet.projects.loading import load_project
from tests.ontology.formats.project_json.files import document, full_document, read, workbook, zipped


def slots(value):
    """Each container with each of its keys."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


ORIGINAL = [(key, container[key]) for container, key in slots(full_document())]
KEYS = sorted(
    {key for key, _value in ORIGINAL if isinstance(key, str)} | {"label", "ontology", "file", "value"}
)
ODD = [
    None,
    True,
    -1,
    1.5,
    10**30,
    "",
    " ",
    "x" * 600,
    "a b",
    ":",
    "\x00",
    "\ud800",
    "é%",
    "<x>",
    "http://",
    [],
    {},
]
NAMES = [
    "hasValue",
    "hasLinkTo",
    "hasFileValue",
    "Region",
    "LinkValue",
    "senderValue",
    ":Card",
    ":scribe",
    "0-n",
]
VALUES = (
    st.sampled_from(ODD) | st.sampled_from(NAMES) | st.sampled_from([v for _k, v in ORIGINAL]) | st.text()
)


@st.composite
def damaged(draw):
    root = full_document()
    for _ in range(draw(st.integers(1, 6))):
        container, key = draw(st.sampled_from(list(slots(root))))
        same_key = [value for other, value in ORIGINAL if other == key] or [None]
        match draw(st.sampled_from(["replace", "swap", "swap", "delete", "add"])):
            case "replace":
                container[key] = copy.deepcopy(draw(VALUES))
            case "swap":
                container[key] = copy.deepcopy(draw(st.sampled_from(same_key)))
            case "delete" if container is not root:
                del container[key]
            case "add" if isinstance(container, list):
                container.append(copy.deepcopy(container[key]))
            case "add":
                container[draw(st.sampled_from(KEYS))] = copy.deepcopy(draw(VALUES))
    return root


@pytest.mark.django_db
@settings(max_examples=150)
@given(damaged())
def test_the_remainder_passes_the_checks_and_is_stored(damaged_document):
    reading = read(damaged_document)
    json.dumps(
        [str(each) for each in reading.report.errors + reading.report.warnings], ensure_ascii=False
    ).encode()
    if reading.definition is None:
        assert reading.report.errors
        return
    assert check(reading.definition).errors == []
    with transaction.atomic():
        project = load_project(reading, uploader=None, skip_invalid=True).project
        assert stored_definition(project) == replace(reading.definition, groups=(), users=())
        transaction.set_rollback(True)


SHEET = workbook(["Prose"], ["Prose", "Essay"])
WITH_SHEET = document(lists=[{"name": "genres", "label": "Genres", "nodes": {"file": "g.xlsx"}}])


@settings(max_examples=150)
@given(
    st.sampled_from(["json", "zip", "sheet"]), st.integers(0, 10**6), st.binary(max_size=4), st.integers(0, 4)
)
def test_damaged_bytes_give_a_project_or_an_error(target, position, inserted, removed):
    def damage(content, kind):
        start = position % len(content)
        return content[:start] + inserted + content[start + removed :] if kind == target else content

    files = {"p.json": damage(json.dumps(WITH_SHEET).encode(), "json"), "g.xlsx": damage(SHEET, "sheet")}
    reading = read_project(damage(zipped(files), "zip"))
    assert reading.report.errors or reading.definition.shortname
