"""Whatever is sent, the answer is JSON that says what is wrong. The client asserts that none is a 500."""

import pytest
from django.db import OperationalError, transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from sweet.resources.models import Resource
from tests.api.client import RECORDS, ok

ODD = [None, True, -1, 10**400, 1e300, "", "\0", "\ud800", "x" * 3000, [], [[1]], {}, {"\ud800": {"a": 1.5}}]


@pytest.mark.parametrize(
    ("body", "says"),
    [
        ('{\n"label": }', "line 2, column 10"),
        (b'{"label": "\xff"}', "UTF-8"),
        ("[]", "JSON object"),
        ("null", "JSON object"),
        ('{"label": NaN}', "NaN"),
        ('{"label": "A", "label": "B"}', '"label" stands twice'),
        ('{"label": 1e99999999999999999999}', "too large"),
        ('{"label": ' + "9" * 5000 + "}", "too large"),
        ('{"label": ' + "[" * 32 + "]" * 32 + "}", "32 levels"),
        ("[" * 100_000, "32 levels"),
    ],
    ids=lambda each: ascii(each)[:30],
)
def test_a_body_that_cannot_be_read(api, body, says):
    assert says in ok(api("owner").post(RECORDS, body), 400)["detail"]


@pytest.mark.parametrize(
    "kind", ["text/html", "application/x-www-form-urlencoded", "multipart/form-data", ""]
)
def test_a_body_that_is_not_sent_as_json(api, kind):
    assert "application/json" in ok(api("owner").post(RECORDS, "{}", content_type=kind), 415)["detail"]


@pytest.mark.parametrize("charset", ["latin-1", "utf-16", "nonsense"])
def test_a_charset_changes_nothing(api, charset):
    body = '\ufeff{"class": "letters:Person", "label": "Zoë"}'
    response = api("owner").post(RECORDS, body, content_type=f"application/json; charset={charset}")
    assert ok(response, 201)["label"] == "Zoë"


def test_limits_of_size(api, settings):
    owner = api("owner")
    assert "10000" in ok(owner.create(keyword=list(map(str, range(10_000)))), 400)["values"][0]
    assert "10000" in ok(owner.create(**{f"p{n}": [] for n in range(10_001)}), 400)["values"][0]
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE, settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 2**20, 10
    assert "1 MB" in ok(owner.create("x" * 2**20), 413)["detail"]
    assert ok(owner.call("GET", RECORDS + "?" + "a=b&" * 11), 400)["detail"]


def test_a_body_in_chunks_is_not_taken_for_an_empty_one(api):
    response = api("owner").client.generic(
        "POST", f"/api/v1/{RECORDS}", headers={"Transfer-Encoding": "chunked"}
    )
    assert "Content-Length" in ok(response, 411)["detail"]


def test_an_unknown_key_is_not_dropped(api):
    faults = ok(api("owner").post(RECORDS, {"class": "letters:Person", "label": "L", "valeus": {}}), 400)
    assert 'Did you mean "values"?' in faults["valeus"][0]
    faults = ok(api("owner").create(keyword=[{"value": "a", "coment": "b"}]), 400)
    assert 'Did you mean "comment"?' in faults["letters:keyword"][0]


@pytest.mark.parametrize(
    "values",
    ["a", None, {"value": "a"}, [None], [{}], [["a"]], [{"value": "a", "html": "a"}], [{"iri": "a"}]],
)
def test_values_of_the_wrong_shape(api, values):
    assert list(ok(api("owner").create(text=values), 400)) == ["letters:text"]


def test_pasted_control_characters_are_cleaned(api):
    typed = "a\0b\x0bZoe\u0308\ud800"
    record = ok(api("owner").create(typed, summary=[{"value": typed, "comment": typed}]), 201)
    [summary] = record["values"]["letters:summary"]
    assert summary["value"] == summary["comment"] == "ab\nZo\xeb\ufffd"
    assert record["label"] == "ab Zo\xeb\ufffd"


@pytest.mark.parametrize("odd", ODD, ids=lambda each: ascii(each)[:12])
def test_anything_in_any_place(cast, api, odd):
    owner, letter = api("owner"), cast.letter()
    path = f"resources/{letter.uid}/"
    fields = [field.prop.key for field in cast.owner.schema.classes["letters:Letter"].fields]
    new = {"class": "letters:Letter", "label": "L", "allow_incomplete": True}
    bodies = [{key: odd} for key in ("class", "label", "values", "restricted", "allow_incomplete", "version")]
    bodies += [{str(odd): odd}, {"values": {str(odd): [odd]}}]
    bodies += [
        {"values": {field: [{"value": "1", key: odd}] for field in fields}}
        for key in ("value", "uuid", "comment", "language", "private", "text")
    ]
    bodies += [{"values": {field: [{key: odd}] for field in fields}} for key in ("iri", "html")]
    calls = [("POST", RECORDS, new | body) for body in bodies] + [
        ("PATCH", path, {"version": 1} | b) for b in bodies
    ]
    calls += [
        ("POST", path + "transition/", {"to": "in-curation", key: odd})
        for key in ("to", "comment", "version")
    ]
    calls += [("DELETE", path, {key: odd}) for key in ("comment", "version")]
    for call in calls:
        with transaction.atomic():
            assert owner.call(*call).status_code in (200, 201, 204, 400, 409)
            transaction.set_rollback(True)


@settings(max_examples=20, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(typed=st.text(st.characters(exclude_categories=()), min_size=1))
def test_any_text_that_is_stored_can_be_sent_back(api, typed):
    owner = api("owner")
    response = owner.create(
        f"L{typed}", summary=[{"value": f"S{typed}", "comment": typed}], text=[f"T{typed}"]
    )
    record = ok(response, 201)
    assert ok(owner.patch(record, **record)) == record


@pytest.mark.parametrize(
    "path",
    [
        "",
        "nothing/",
        "projects/%00/",
        "projects/%ff/",
        "projects/0A01/classes/%00/",
        "resources/%00/",
        "a%0Ab",
    ],
)
def test_an_address_that_leads_nowhere(api, path):
    assert api().call("GET", path).status_code == api().call("PUT", "no/" + path).status_code == 404


def test_a_missing_slash_is_pointed_out(api):
    assert "slash" in ok(api("owner").post(RECORDS.rstrip("/"), {}), 404)["detail"]


def test_a_browser_gets_json_too(api):
    assert ok(api().call("GET", RECORDS + "?format=api", headers={"Accept": "text/html"}))["count"] == 0
    assert ok(api().call("PUT", RECORDS), 405)["detail"]
    assert ok(api().call("OPTIONS", RECORDS))["parses"] == ["application/json"]


@pytest.mark.parametrize(("error", "status"), [(OperationalError, 503), (KeyError, 500)])
def test_a_failure_is_logged_and_answered_in_json(api, monkeypatch, caplog, error, status):
    def fail(*arguments):
        raise error("inner detail")

    monkeypatch.setattr(Resource, "save", fail)
    body = {"class": "letters:Person", "label": "L"}
    response = api("owner").client.post(f"/api/v1/{RECORDS}", body, "application/json")
    assert "inner detail" not in ok(response, status)["detail"]
    assert "inner detail" in caplog.text
