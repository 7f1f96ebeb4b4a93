"""Embedded records, stubs and notes through the API."""

import pytest

from sweet.resources.models import Resource
from tests.api.client import RECORDS, ok
from tests.cast import Cast
from tests.lab import lab_definition


@pytest.fixture
def cast(db):
    return Cast(lab_definition("0A01"))


def construct(api, insert, **more):
    return api("owner").post(
        RECORDS, {"class": "letters:Construct", "label": "pA", "values": {"letters:insert": [insert]}, **more}
    )


def test_an_embedded_record_is_written_read_and_changed_in_its_parent(api):
    values = {"letters:gene": ["GFP"], "letters:origin": [{"stub": {"label": "Jellyfish"}}]}
    record = ok(construct(api, {"record": {"label": "Reporter", "values": values}}), 201)
    (insert,) = record["values"]["letters:insert"]
    assert insert["record"]["values"]["letters:origin"][0]["text"] == "Jellyfish"
    assert api("owner").labels(stub="true") == ["Jellyfish"]
    assert api("owner").get(f"resources/{insert['value']}/").status_code == 404
    assert ok(api("owner").patch(record, **record)) == record

    insert["record"]["values"]["letters:gene"][0]["value"] = "RFP"
    (changed,) = ok(api("owner").patch(record, values=record["values"]))["values"]["letters:insert"]
    assert (changed["value"], changed["record"]["values"]["letters:gene"][0]["text"]) == (
        insert["value"],
        "RFP",
    )


@pytest.mark.parametrize(
    ("insert", "reason"),
    [
        ({"record": {}}, "Value 1: Gene: A value is required."),
        ({"record": []}, "must be an object"),
        ({"record": {"label": 1}}, "must be texts"),
        ({"record": {"values": {"letters:gene": "x"}}}, "Give a list"),
        ({"record": {"class": "letters:Person"}}, "letters:Insert"),
        ({"stub": {"label": "x"}}, "No new record"),
        ({"stub": {}, "record": {}}, "not both"),
    ],
)
def test_a_faulty_one_is_refused(api, insert, reason):
    assert reason in ok(construct(api, insert), 400)["letters:insert"][0]
    assert not Resource.objects.exists()


def test_outsiders_get_no_notes(cast, api):
    ada = cast.person(state="published")
    record = ok(api("curator").post(f"resources/{ada.uid}/claim/"))
    assert ok(api("curator").patch(record, note="a", curator_note="b"))["curator_note"] == "b"
    assert [api().read(ada)[key] for key in ("note", "curator_note")] == ["", ""]
