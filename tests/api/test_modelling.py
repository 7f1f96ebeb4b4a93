"""Editing a model and its lists."""

import json

import pytest

from tests.api.client import PROJECT, downloaded, ok, results

GENRE = f"{PROJECT}lists/genre/"
SKOS = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/seals/> .
:seals a skos:ConceptScheme ; skos:prefLabel "Seals"@en .
:wax a skos:Concept ; skos:prefLabel "Wax"@en ; skos:topConceptOf :seals ."""


@pytest.fixture
def admin(api):
    return api("admin")


def en(label):
    return {"labels": {"en": label}}


def test_a_model_is_built_used_and_taken_down(admin):
    assert ok(admin.post(f"{PROJECT}ontologies/", {"name": "maps", **en("Maps")}))["name"] == "maps"
    assert ok(admin.post(f"{PROJECT}classes/", {"ontology": "maps", **en("Map")}))["name"] == "maps:Map"
    own = f"{PROJECT}classes/maps:Map/"
    ok(admin.post(f"{own}fields/", {"min": 1, "definition": {**en("Scale"), "value_type": "integer"}}))
    ok(admin.post(f"{PROJECT}properties/", {**en("Drawn by"), "range_classes": ["letters:Person"]}))
    ok(admin.post(f"{own}fields/", {"property": "letters:drawnBy", "max": None}))
    ok(admin.post(f"{own}order/", {"properties": ["letters:drawnBy", "maps:scale"]}))
    ok(admin.call("PATCH", f"{own}fields/letters:drawnBy/", {"definition": en("Drafter"), "only_here": True}))
    fields = [(f["label"], f["type"], f["min"], f["max"]) for f in ok(admin.get(own))["fields"]]
    assert fields == [("Drafter", "LinkValue", 0, None), ("Scale", "IntValue", 1, 1)]
    prop = ok(admin.get(f"{PROJECT}properties/letters:drawnBy/"))
    assert (prop["label"], prop["range_classes"], prop["classes"]) == (
        "Drawn by",
        ["letters:Person"],
        ["maps:Map"],
    )
    assert ok(admin.call("PATCH", own, {"name": "Chart"}))["name"] == "maps:Chart"
    ok(admin.call("PATCH", f"{PROJECT}ontologies/maps/", {"name": "charts"}))
    ok(admin.call("DELETE", f"{PROJECT}classes/charts:Chart/?with_properties=true"))
    ok(admin.call("DELETE", f"{PROJECT}ontologies/charts/"))
    assert [each["name"] for each in results(admin.get(f"{PROJECT}ontologies/"))] == ["letters"]
    assert len(results(admin.get(f"{PROJECT}changes/"))) == 11


def test_a_change_that_harms_records_asks_first(cast, admin):
    letter, path = cast.letter(keyword=["12", "twelve"]), f"{PROJECT}properties/letters:keyword/"
    body = {"value_type": "integer"}
    tried = ok(admin.call("PATCH", f"{path}?dry_run=true&confirm=true", body))
    assert (tried["status"], tried["id"], tried["effects"][0]["kind"]) == ("dry-run", None, "unconverted")
    assert list(ok(admin.call("PATCH", f"{path}?dryrun=true", body), 400)) == ["dryrun"]
    ok(admin.call("PATCH", path, body), 409)
    change = ok(admin.call("PATCH", path, body), 409)["change"]
    assert [each["id"] for each in results(admin.get(f"{PROJECT}changes/", pending="true"))] == [change]
    assert admin.labels(change=change, effect=1) == ["To the printer"]
    assert ok(admin.get(path))["value_type"] == "text"
    assert ok(admin.post(f"{PROJECT}changes/{change}/confirm/"))["status"] == "finished"
    record = admin.read(letter)
    assert [record[key]["letters:keyword"][0]["value"] for key in ("values", "stray_values")] == [
        12,
        "twelve",
    ]
    change = ok(admin.call("DELETE", path), 409)["change"]
    assert admin.call("DELETE", f"{PROJECT}changes/{change}/").status_code == 204
    assert admin.post(f"{PROJECT}changes/{change}/confirm/").status_code == 404


def test_a_base_version_guards_only_the_part_that_changed(admin):
    seen = ok(admin.get(PROJECT))["model_version"]
    ok(admin.call("PATCH", f"{PROJECT}properties/letters:title/", en("Heading")))
    ok(admin.call("PATCH", f"{PROJECT}properties/letters:title/?version={seen}", en("Name")), 409)
    ok(admin.call("PATCH", f"{PROJECT}properties/letters:pages/?version={seen}", en("Leaves")))


@pytest.mark.parametrize(
    ("path", "body", "key"),
    [
        ("classes/", {}, "labels"),
        ("classes/", {"labels": {"english": "Map"}}, "labels"),
        ("classes/", {**en("Map"), "parents": ["letters:Leter"]}, "parents"),
        ("properties/", {**en("Kind"), "range_lists": ["http://example.org/none"]}, "range_lists"),
        ("classes/letters:Letter/fields/", {"definition": {**en("Kind"), "typ": "date"}}, "definition.typ"),
        ("lists/genre/terms/", {**en("Kind"), "parent": "privat"}, "parent"),
    ],
)
def test_a_fault_is_named(admin, path, body, key):
    assert list(ok(admin.post(PROJECT + path, body), 400)) == [key]


def test_terms_are_edited(cast, admin):
    def names(**query):
        return [each["name"] for each in results(admin.get(f"{GENRE}terms/", **query))]

    letter = cast.letter(genre="love")
    new = {
        "labels": {"en": "Condolence", "de": "Beileid"},
        "aliases": {"en": ["Sympathy"]},
        "parent": "private",
    }
    assert ok(admin.post(f"{GENRE}terms/", new))["name"] == "condolence"
    assert names(q="sympathy") == names(q="beileid") == ["condolence"]
    ok(admin.post(f"{GENRE}terms/family/move/", {"after": None}))
    assert names(parent="private") == ["family", "love", "condolence"]
    ok(admin.post(f"{GENRE}sort/"))
    assert names(top="true") == ["business", "private"]
    term = ok(admin.get(f"{GENRE}terms/invoice/"))
    ok(
        admin.call(
            "PATCH", f"{GENRE}terms/invoice/", {"parents": ["private", None], "retired": True, "name": "a/b"}
        )
    )
    term = ok(admin.get(f"{GENRE}terms/{term['id']}/"))
    assert (term["name"], set(term["parents"]), term["retired"]) == ("a/b", {"private", None}, True)
    ok(admin.post(f"{GENRE}terms/love/merge/", {"into": "family"}), 409)
    ok(admin.post(f"{GENRE}terms/love/merge/?confirm=true", {"into": "family"}))
    assert admin.read(letter)["values"]["letters:genre"][0]["value"] == "family"
    ok(admin.call("DELETE", f"{GENRE}terms/condolence/"))
    assert "condolence" not in names()


def test_lists_are_made_filled_and_loaded(admin):
    own = f"{PROJECT}lists/folds/"
    ok(admin.call("PUT", own, en("Ways of folding")))
    ok(admin.call("PUT", own, en("Again")), 409)
    ok(admin.post(f"{own}paste/", {"text": "Locked\n  Spiral\nOpen"}))
    ok(admin.call("PATCH", own, en("Folds")))
    assert [(each["label"], each["children"]) for each in results(admin.get(f"{own}terms/", top="true"))] == [
        ("Locked", ["spiral"]),
        ("Open", []),
    ]
    assert b'"Spiral"@en' in downloaded(admin.get(f"{own}skos/"))
    ok(admin.call("DELETE", own))
    assert ok(admin.post(f"{PROJECT}lists/", SKOS, content_type="text/turtle"))["list_nodes"] == 1
    updated = admin.post(
        f"{PROJECT}update/lists/", SKOS.replace("Wax", "Red wax"), content_type="text/turtle"
    )
    assert ok(updated)["lists"][0]["reworded"] == ["Red wax"]
    assert [each["label"] for each in results(admin.get(f"{PROJECT}lists/"))] == [
        "Genre",
        "Paper",
        "Ink",
        "Seals",
    ]


def test_an_update_from_a_file_asks_before_it_harms(cast, admin):
    letter = cast.letter(pages=3)
    file = json.loads(downloaded(admin.get(f"{PROJECT}export/model/", format="project-json")))
    owner = next(each for each in file["project"]["ontologies"][0]["resources"] if each["name"] == "Letter")
    owner["cardinalities"] = [each for each in owner["cardinalities"] if each["propname"] != ":pages"]
    assert ok(admin.post(f"{PROJECT}update/?dry_run=true", file))["differences"]
    assert ok(admin.post(f"{PROJECT}update/", file), 409)["effects"][0]["kind"] == "stray"
    assert admin.read(letter)["stray_values"] == {}
    assert ok(admin.post(f"{PROJECT}update/?confirm=true", file))["change"]
    assert list(admin.read(letter)["stray_values"]) == ["letters:pages"]
