"""Hidden, grouped and varied fields, constraints and aliases go through a project file."""

import json

from jsonschema import Draft202012Validator

from ontology.formats.project_json import project_schema, read_project, write_project, write_strict
from tests.wide import wide_definition


def test_they_load_again():
    model = wide_definition()
    document = write_project(model, "")
    Draft202012Validator(project_schema()).validate(document)
    reading = read_project(json.dumps(document).encode())
    assert not reading.report.errors
    assert reading.definition == model


def test_the_strict_form_says_that_it_leaves_them_out():
    places = {finding.place for finding in write_strict(wide_definition())[1]}
    assert {
        "sweet.classes.letters:Sample.cardinalities",
        "sweet.properties.letters:code.constraints",
    } <= places
