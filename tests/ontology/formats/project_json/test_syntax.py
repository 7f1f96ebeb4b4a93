import json

import pytest

from ontology.formats.project_json import FILE_BYTES, read_project
from tests.ontology.formats.project_json.files import document, full_document, places, read

TEXT = json.dumps(full_document(), ensure_ascii=False, indent=2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_gives_the_same(encoding):
    assert read_project(TEXT.replace("\n", "\r\n").encode(encoding)) == read(full_document())


def test_windows_1252_is_read_with_a_warning():
    reading = read_project(TEXT.encode("cp1252"))
    assert reading.definition.descriptions == {"fr": "Lettres de l’été"}
    assert ["Windows-1252" in each.message for each in reading.report.warnings] == [True]


@pytest.mark.parametrize(
    "content", ['{"project": "Письма"}'.encode("cp1251"), '{"project": "été'.encode() + b'\xe9"}']
)
def test_other_and_mixed_encodings_are_not_guessed(content):
    assert "Save it as UTF-8" in read_project(content).report.errors[0].message


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ('{\n "a": 1\n "b": 2}', "line 3, column 2", "','"),
        ('{"a": [1,]}', "line 1, column 10", "remove the comma"),
        ("{\r // note\r}", "line 2, column 2", "no comments"),
        ("{“a”: 1}", "line 1, column 2", "straight double quotes"),
        ('{"a": [1', "line 1, column 9", "ends too early"),
        ("<knora/>", "line 1, column 1", 'starts with "{"'),
        ("[" * 5000, "line 1, column 101", "100 levels"),
        (" ", "", "empty"),
        ("[]", "$.project", '"project"'),
    ],
)
def test_an_unreadable_file_gets_one_error_with_its_place(text, place, cause):
    reading = read_project(text.encode())
    (error,) = reading.report.errors
    assert (reading.definition, error.place) == (None, place)
    assert cause in error.message


def test_size_and_number_of_faults_are_limited():
    assert "16 MB" in read_project(b" " * (FILE_BYTES + 1)).report.errors[0].message
    assert "1,000,000 values" in read_project(b"[" + b"1," * 1_000_000 + b"1]").report.errors[0].message
    reading = read(document([1] * 30_000))
    assert reading.definition is None
    assert any("Reading stopped" in each.message for each in reading.report.errors)


def test_a_repeated_key_is_an_error_only_where_its_values_differ():
    text = json.dumps(document()).replace(
        '"longname"', '"shortcode": "0ABC", "longname": "Cards", "longname"'
    )
    report = read_project(text.encode()).report
    assert (places(report.warnings), places(report.errors)) == (
        ["$.project.shortcode"],
        ["$.project.longname"],
    )


def test_an_unknown_key_gets_its_nearest_match():
    (warning,) = read(document(keywods=["a"])).report.warnings
    assert warning.place == "$.project.keywods"
    assert 'Did you mean "keywords"?' in warning.message


def test_a_key_in_another_case_is_read():
    assert read(document(KeyWords=["a"])).definition.keywords == ("a",)


def test_text_is_cleaned():
    assert read(document(longname=" Cafe\u0301\x00 \ud800")).definition.longname == "Café \ufffd"


@pytest.mark.parametrize(("key", "value"), [("default_permissions", "private"), ("private", True)])
def test_a_privacy_setting_in_the_wrong_place_is_an_error(key, value):
    assert places(read({**document(), key: value}).report.errors) == [f"$.{key}"]
