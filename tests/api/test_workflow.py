"""Claims and transitions, with the status that each refusal gets."""

from tests.api.client import ok


def test_from_draft_to_published_and_withdrawn(api):
    owner, teammate, curator, public = api("owner"), api("teammate"), api("curator"), api()
    record = ok(owner.create(), 201)
    path = f"resources/{record['id']}/"

    assert "owner has claimed" in ok(teammate.patch(record, label="Mine"), 409)["detail"]
    assert teammate.post(path + "claim/").status_code == 409
    assert ok(owner.post(path + "share/"))["owner"] is None
    assert "Claim this record" in ok(owner.patch(record, label="Mine"), 409)["detail"]

    record = ok(owner.post(path + "transition/", {"to": "in-curation", "version": 1}))
    assert (record["state"], record["version"]) == ("in-curation", 2)
    assert (
        teammate.patch(record, label="Mine").status_code == teammate.post(path + "claim/").status_code == 403
    )
    assert owner.post(path + "transition/", {"to": "published"}).status_code == 403

    assert ok(curator.post(path + "claim/"))["owner"] == "curator"
    record = ok(curator.patch(record, label="Corrected"))
    assert curator.post(path + "transition/", {"to": "published", "version": 2}).status_code == 409
    assert public.get(path).status_code == public.post(path + "claim/").status_code == 404
    assert ok(curator.post(path + "transition/", {"to": "published", "version": 3}))["owner"] is None

    assert ok(public.get(path))["label"] == "Corrected"
    assert public.post(path + "claim/").status_code == public.patch(record).status_code == 403
    ok(curator.post(path + "transition/", {"to": "withdrawn"}))
    assert public.get(path).status_code == 404


def test_a_transition_that_cannot_be_is_refused_by_field(cast, api):
    path = f"resources/{cast.record('Letter', 'Fragment', incomplete=True).uid}/transition/"
    assert "incomplete" in ok(api("owner").post(path, {"to": "in-curation"}), 400)["values"][0]
    assert "in-curation" in ok(api("owner").post(path, {"to": "curation"}), 400)["to"][0]
    assert list(ok(api("owner").post(path), 400)) == ["to"]
