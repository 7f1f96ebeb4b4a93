"""Earlier versions, restoring, the bin and merging."""

import pytest

from sweet.resources.operations import claim_resource, delete_resource
from tests.api.client import ok
from tests.resources.records import change, rows
from tests.resources.test_merge import free


def test_an_earlier_version_is_read_and_restored(cast, api):
    letter = change(cast.owner, cast.letter(), "Other", title="New")
    owner, path = api("owner"), f"resources/{letter.uid}/"
    first = ok(owner.get(path + "history/1/"))
    assert (first["version"], first["action"], first["author"]) == (1, "create", "owner")
    assert first["content"]["values"]["letters:title"][0]["value"] == "A title"
    assert owner.get(path + "history/3/").status_code == 404

    assert api("teammate").post(path + "restore/", {"version": 2, "to": 1}).status_code == 409
    assert owner.post(path + "restore/", {"version": 1, "to": 1}).status_code == 409
    assert list(ok(owner.post(path + "restore/", {"version": 2, "to": 9}), 400)) == ["to"]
    restored = ok(owner.post(path + "restore/", {"version": 2, "to": 1}))
    assert (restored["version"], restored["values"]) == (3, first["content"]["values"])


def test_a_deleted_record_is_brought_back(cast, api):
    letter = claim_resource(cast.curator, cast.letter(state="published").uid)
    path = f"resources/{letter.uid}/"
    assert api("outsider").get(path + "history/1/").status_code == 403
    delete_resource(cast.curator, letter.uid)
    refused = [api(name).post(path + "undelete/").status_code for name in (None, "outsider", "owner")]
    assert refused == [404, 404, 403]
    curator = api("curator")
    assert ok(curator.post(path + "undelete/", {"comment": "A slip"}))["state"] == "in-curation"
    assert curator.post(path + "undelete/").status_code == 409


def test_two_records_are_merged_and_the_old_id_redirects(cast, api):
    ada, twin = free(cast, "Person", "Ada", born="1815"), free(cast, "Person", "Ada L.", born="1816")
    curator, path = api("curator"), f"resources/{ada.uid}/merge/"
    body = {"other": twin.uid, "version": 1, "other_version": 1}
    assert api("owner").post(path, body).status_code == 403
    assert list(ok(curator.post(path, body), 400)) == ["letters:born"]
    record = ok(
        curator.post(
            path, body | {"label": "Lovelace", "keep": {"letters:born": [rows(twin, "born")[0].uuid]}}
        )
    )
    assert (record["label"], record["values"]["letters:born"][0]["value"]) == (
        "Lovelace",
        "GREGORIAN:1816 CE",
    )

    old = curator.get(f"resources/{twin.uid}/")
    assert (old.status_code, old["Location"]) == (302, f"/api/v1/resources/{ada.uid}/")
    assert api().get(f"resources/{twin.uid}/").status_code == 404


@pytest.mark.parametrize("keep", [[], {"a": "b"}, {"a": [1]}, {"a": [["b"]]}])
def test_values_to_keep_must_be_lists_of_uuids(cast, api, keep):
    ada = free(cast, "Person", "Ada")
    body = {"other": ada.uid, "version": 1, "other_version": 1, "keep": keep}
    assert "list of UUIDs" in ok(api("curator").post(f"resources/{ada.uid}/merge/", body), 400)["keep"][0]
