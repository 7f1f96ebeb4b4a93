"""Filters and facets, proposals, the queue, strays, the bin and bulk actions."""

from tests.api.client import PROJECT, RECORDS, downloaded, ok, results


def test_filters_by_value_and_their_counts(cast, api):
    ada = cast.person()
    cast.letter("A", genre="love", sent="GREGORIAN:1600", author=ada.uid, pages=3, state="published")
    cast.letter("B", genre="family", sent="GREGORIAN:1700", pages=20)
    cast.letter("C", genre="invoice")
    owner = api("owner")
    assert owner.labels(**{"is.letters:genre": "private"}) == ["A", "B"]
    assert owner.labels(**{"is.letters:genre": ["love", "invoice"]}) == ["A", "C"]
    assert owner.labels(**{"from.letters:sent": "1650"}) == ["B"]
    assert owner.labels(**{"to.letters:pages": "20"}, sort="-letters:pages") == ["B", "A"]
    assert owner.labels(refers_to=ada.uid) == owner.labels(owner="nobody") == ["A"]
    assert list(ok(owner.get(RECORDS, **{"is.letters:genre": "lov"}), 400)) == ["is.letters:genre"]

    def counts(client, name, **query):
        return {
            row["label"]: row["count"] for row in results(client.get(f"{PROJECT}facets/{name}/", **query))
        }

    assert counts(owner, "letters:genre") == {
        "Private": 2,
        "Love": 1,
        "Family": 1,
        "Business": 1,
        "Invoice": 1,
    }
    assert counts(api(), "letters:genre") == {"Private": 1, "Love": 1}
    assert counts(owner, "class", state="draft") == {"Letter": 2, "Person": 1}
    assert (counts(owner, "letters:author"), counts(api(), "letters:author")) == ({"Ada": 1}, {})


def test_a_proposal_is_returned_amended_and_accepted(cast, api):
    owner, curator = api("owner"), api("curator")
    record = owner.read(cast.letter(state="published"))
    path = f"resources/{record['id']}/proposals/"
    body = {"version": record["version"], "values": {"letters:title": ["Better"]}, "comment": "A slip"}
    made = ok(owner.post(path, body), 201)
    assert (made["changed"], made["conflicts"], made["status"]) == (["letters:title"], [], "open")
    assert [each["proposal"] for each in results(curator.get(f"{PROJECT}queue/"))] == [made["id"]]
    own = f"{path}{made['id']}/"
    assert owner.post(f"{own}return/", {"edition": 1, "comment": "No"}).status_code == 403
    ok(curator.post(f"{own}return/", {"edition": 1, "comment": "Source?"}))
    assert [each["comment"] for each in results(owner.get(f"{PROJECT}returned/"))] == ["Source?"]
    assert ok(owner.post(path, {"version": record["version"], "label": "New"}), 201)["edition"] == 2
    assert curator.post(f"{own}accept/", {"edition": 1, "version": record["version"]}).status_code == 409
    ok(curator.post(f"{own}accept/", {"edition": 2, "version": record["version"]}))
    after = ok(api().get(f"resources/{record['id']}/"))
    assert (after["label"], after["values"]["letters:title"][0]["value"]) == ("New", "Better")
    second = ok(owner.post(path, {"version": after["version"], "label": "Newer"}), 201)
    assert ok(owner.post(f"{path}{second['id']}/withdraw/"))["status"] == "withdrawn"
    assert [each["id"] for each in results(owner.get(f"{PROJECT}proposals/", status="accepted"))] == [
        made["id"]
    ]


def test_stray_values_are_moved_and_removed(cast, api):
    letter, owner = cast.letter(summary="Short", pages=3), api("owner")
    for name in ("summary", "pages"):
        ok(
            api("admin").call(
                "DELETE", f"{PROJECT}classes/letters:Letter/fields/letters:{name}/?confirm=true"
            )
        )
    assert owner.labels(flagged="true") == ["To the printer"]
    record = owner.read(letter)
    text, number = (
        f"resources/{letter.uid}/strays/{record['stray_values'][f'letters:{name}'][0]['uuid']}/"
        for name in ("summary", "pages")
    )
    assert "letters:keyword" in ok(owner.get(text))["properties"]
    record = ok(owner.post(f"{text}move/", {"version": record["version"], "property": "letters:keyword"}))
    assert record["values"]["letters:keyword"][0]["value"] == "Short"
    assert ok(owner.call("DELETE", f"{number}?version={record['version']}"))["stray_values"] == {}
    assert owner.labels(flagged="true") == []


def test_restricting_copying_and_the_bin(cast, api):
    letter, owner = cast.letter(state="published", text="<text><p>Dear Sir</p></text>"), api("owner")
    record = owner.read(letter)
    tei = api().get(f"resources/{letter.uid}/texts/{record['values']['letters:text'][0]['uuid']}/tei/")
    assert b"<p>Dear Sir</p>" in downloaded(tei)
    ok(api("curator").post(f"resources/{letter.uid}/restrict/"))
    assert api().labels() == []
    copy = ok(owner.post(RECORDS, record), 201)
    assert copy["values"]["letters:title"][0]["uuid"] != record["values"]["letters:title"][0]["uuid"]
    assert [each["id"] for each in results(api("curator").get(f"resources/{letter.uid}/twins/"))] == [
        copy["id"]
    ]
    owner.call("DELETE", f"resources/{copy['id']}/?comment=Twice")
    [gone] = results(owner.get(f"{PROJECT}bin/", q="printer"))
    assert (gone["id"], gone["deletion"]["comment"]) == (copy["id"], "Twice")
    assert ok(owner.get(f"{PROJECT}bin/{copy['id']}/")) == gone
    assert results(owner.get(f"{PROJECT}activity/"))[0]["action"] == "delete"


def test_a_bulk_action_is_planned_and_then_started(cast, api):
    ada, owner, path = cast.person(), api("owner"), f"{PROJECT}bulk/"
    first, second = cast.letter("A", author=ada.uid), cast.letter("B")
    plan = ok(owner.post(path, {"action": "delete", "records": {ada.uid: 1}}), 201)
    assert [each["label"] for each in plan["forecast"]["referrers"]] == ["A"]
    assert ok(owner.post(f"{path}{plan['id']}/cancel/"))["status"] == "cancelled"
    order = {"action": "transition", "to": "in-curation", "all": True}
    assert list(ok(owner.post(f"{path}?clas=letters:Letter", order), 400)) == ["clas"]
    plan = ok(owner.post(f"{path}?class=letters:Letter", order), 201)
    ok(owner.patch(owner.read(second), label="Changed"))
    done = ok(owner.post(f"{path}{plan['id']}/start/"))
    assert (done["status"], done["done"], done["left_out"]) == ("finished", 1, 1)
    assert [each["record"]["id"] for each in results(owner.get(f"{path}{plan['id']}/left-out/"))] == [
        second.uid
    ]
    assert [each["record"]["id"] for each in results(api("curator").get(f"{PROJECT}queue/"))] == [first.uid]
