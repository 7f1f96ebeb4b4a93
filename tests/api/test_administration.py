"""Creating and configuring projects; their people, workflow and triplestore."""

from django.test import Client

from sweet.accounts.models import User
from tests.api.client import PROJECT, downloaded, ok, results


def test_projects_are_created_in_three_ways(cast, api):
    User.objects.filter(username="outsider").update(is_superuser=True)
    root = api("outsider")
    empty = ok(root.post("projects/new/", {"longname": "Maps", "public": False}), 201)
    assert api().get(f"projects/{empty['shortcode']}/").status_code == 404
    ok(root.post("projects/new/", {"longname": "More", "shortcode": "0B02", "model_of": "0A01"}), 201)
    owl = downloaded(root.get(f"{PROJECT}export/model/", format="owl"))
    assert (
        ok(root.post("projects/?shortcode=0C03&shortname=again", owl, content_type="text/turtle"), 201)[
            "classes"
        ]
        == 5
    )
    for code in ("0B02", "0C03"):
        assert ok(root.get(f"projects/{code}/classes/letters:Letter/"))["subclasses"] == ["letters:Postcard"]


def test_settings_archive_and_deletion(cast, api):
    admin, letter = api("admin"), cast.letter(state="published")
    body = {"keywords": ["post"], "legal": {"default_data_authorship": ["The team"]}}
    assert {key: ok(admin.call("PATCH", PROJECT, body))[key] for key in body} == body
    base = {"iri_base": "https://data.example.org/letters/"}
    assert ok(admin.call("PATCH", PROJECT, base), 409)["effects"]
    ok(admin.call("PATCH", f"{PROJECT}?confirm=true", base))
    assert admin.read(letter)["iri"] == base["iri_base"] + letter.uid
    assert ok(admin.post(f"{PROJECT}archive/"))["archived"]
    assert admin.create().status_code == 403
    assert not ok(admin.post(f"{PROJECT}unarchive/"))["archived"]
    assert ok(admin.get(f"{PROJECT}losses/"))["published"] == 1
    ok(admin.call("DELETE", f"{PROJECT}?name=Maps"), 400)
    assert admin.call("DELETE", f"{PROJECT}?name=Letters").status_code == 204
    assert admin.get(PROJECT).status_code == 404


def test_members_and_their_accounts(cast, api):
    admin, letter, path = api("admin"), cast.letter(), f"{PROJECT}members/"
    assert (
        ok(admin.post(path, {"username": "outsider@example.org", "role": "editor"}), 201)["username"]
        == "outsider"
    )
    ok(admin.call("PATCH", f"{path}owner/", {"role": "reader"}), 409)
    assert admin.read(letter)["owner"] == "owner"
    assert ok(admin.call("PATCH", f"{path}owner/?confirm=true", {"role": "reader"}))["role"] == "reader"
    assert admin.read(letter)["owner"] is None
    assert admin.call("DELETE", f"{path}outsider/?confirm=true").status_code == 204
    assert "outsider" not in [each["username"] for each in results(admin.get(path))]
    assert "admin" in admin.call("DELETE", f"{path}admin/?confirm=true").json()["detail"]
    link = ok(admin.post(f"{path}reader/password-reset/"), 201)["link"]
    assert Client().get(link, follow=True).status_code == 200
    admin.call("DELETE", f"{path}reader/password-reset/")
    assert Client().get(link, follow=True).status_code != 200
    assert not ok(admin.post(f"{path}reader/deactivate/?confirm=true"))["active"]
    assert ok(admin.post(f"{path}reader/reactivate/"))["active"]


def test_groups_and_invitations(api):
    admin, outsider = api("admin"), api("outsider")
    made = ok(admin.post(f"{PROJECT}groups/", {"name": "Typists", "role": "editor"}), 201)
    group = f"{PROJECT}groups/{made['id']}/"
    admin.call("PUT", f"{group}members/reader/")
    assert ok(admin.get(f"{PROJECT}members/reader/"))["effective_role"] == "editor"
    assert outsider.post(f"{group}join/").status_code == 404
    ok(admin.call("PATCH", group, {"selfjoin": True}), 409)
    ok(admin.call("PATCH", f"{group}?confirm=true", {"selfjoin": True}))
    outsider.post(f"{group}join/")
    assert (ok(admin.get(group))["members"], ok(outsider.get(group))["members"]) == (
        ["outsider", "reader"],
        ["outsider"],
    )
    outsider.post(f"{group}leave/")
    admin.call("DELETE", f"{group}members/reader/")
    assert ok(admin.get(group))["members"] == []
    assert admin.call("DELETE", f"{group}?confirm=true").status_code == 204
    assert "/invitation/" in ok(admin.post(f"{PROJECT}invitations/", {"role": "curator"}), 201)["link"]
    [invitation] = results(admin.get(f"{PROJECT}invitations/"))
    admin.call("DELETE", f"{PROJECT}invitations/{invitation['id']}/")
    assert results(admin.get(f"{PROJECT}invitations/")) == []


def test_the_workflow_is_read_changed_and_sent_back(cast, api):
    admin, letter, path = api("admin"), cast.letter(), f"{PROJECT}workflow/"
    flow = ok(admin.get(path))
    flow["states"].append({"key": "parked", "name": "Parked"})
    flow["transitions"] += [
        {"name": "Park", "source": "draft", "target": "parked", "role": "editor"},
        {"name": "Resume", "source": "parked", "target": "draft", "role": "editor"},
    ]
    assert ok(admin.call("PATCH", path, {**flow, "claim_hours": 48}))["claim_hours"] == 48
    ok(admin.call("PATCH", path, flow), 409)
    assert list(ok(admin.call("PATCH", path, {"version": 1, "states": [{"key": "x"}]}), 400)) == [
        "states.0.name"
    ]
    ok(api("owner").post(f"resources/{letter.uid}/transition/", {"to": "parked"}))
    [effect] = ok(admin.call("DELETE", f"{path}states/parked/?move_to=draft"), 409)["effects"]
    assert (effect["kind"], effect["records"]) == ("moved", 1)
    assert ok(admin.call("DELETE", f"{path}states/parked/?move_to=draft&confirm=true"))["left"] == 0
    assert admin.read(letter)["state"] == "draft"


def test_the_triplestore_is_asked_about(cast, api):
    admin = api("admin")
    before = ok(admin.get(f"{PROJECT}sync/"))
    cast.letter()
    assert ok(admin.post(f"{PROJECT}sync/check/"), 202)["finished_at"] is None
    after = ok(admin.get(f"{PROJECT}sync/"))
    assert (after["waiting"] - before["waiting"], after["inspection"]["kind"]) == (1, "check")
    assert admin.post(f"{PROJECT}sync/retry/").status_code == 204
