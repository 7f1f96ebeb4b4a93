"""Loading only lists into a project that exists."""

import pytest

from ontology.models import ListNode
from ontology.schema import schema_for
from sweet.accounts.tokens import create_token
from sweet.projects.lists import load_lists
from sweet.projects.models import ModelChange
from sweet.resources import search
from sweet.resources.models import OutboxEntry, Resource
from tests.api.client import Api, ok
from tests.ontology.formats.project_json.files import node, read, workbook, zipped
from workflow.rules import NotAllowedError


def file(*lists, code="0A01"):
    return {"project": {"shortcode": code, "lists": list(lists)}}


def term(name, *children, **labels):
    return {"name": name, "labels": {"en": name.capitalize(), **labels}, "nodes": list(children)}


def load(*lists, uploader=None, **options):
    return load_lists(read(file(*lists), lists_only=True), uploader=uploader, **options)


def schema(cast):
    cast.project.refresh_from_db()
    return schema_for(cast.project)


def paths(cast, name):
    (found,) = (each for each in schema(cast).lists.by_iri.values() if each.definition.name == name)
    return [each.path for each in found.terms.values()]


def test_it_adds_lists_nodes_and_labels_and_removes_nothing(cast):
    letter = cast.letter(genre="love")
    OutboxEntry.objects.all().delete()
    genre = term(
        "genre", term("legal", term("will")), term("private", term("grief"), term("love", de="Liebe"))
    )
    outcome = load(genre, term("seals", term("wax")))
    assert (outcome.accepted, outcome.warnings, outcome.counts.list_nodes) == (True, (), 6)
    assert paths(cast, "genre") == [
        *("Private", "Private › Love", "Private › Family", "Private › Grief"),
        *("Business", "Business › Invoice", "Legal", "Legal › Will"),
    ]
    assert (paths(cast, "seals"), paths(cast, "ink")) == (["Wax"], ["Black", "Red"])
    assert list(search.matching(Resource.objects.all(), "liebe", members=True)) == [letter]
    assert (cast.project.model_version, OutboxEntry.objects.filter(resource=None).count()) == (2, 1)
    assert ModelChange.objects.get().summary == 'Loaded lists from a file: "Genre", "Seals".'

    assert load(genre).project.model_version == 2


def test_a_stored_node_keeps_its_place_and_words(cast):
    before = paths(cast, "genre")
    outcome = load(term("genre", term("love", en="Romance")))
    assert [each.message for each in outcome.warnings] == [
        '"Love" is stored and stays; the file has "Romance".',
        '"love" stands elsewhere in the stored list, and stays there.',
    ]
    assert paths(cast, "genre") == before


def test_a_renamed_node_is_not_doubled_and_keeps_its_iri(cast):
    ListNode.objects.filter(name="red").update(name="crimson")
    load(term("ink", term("red")))
    assert not ListNode.objects.filter(name="red").exists()
    load(term("ink", term("crimson"), term("red", en="Light red")))
    assert paths(cast, "ink") == ["Black", "Red", "Light red"]


def test_radio_buttons_give_way_when_their_list_gets_levels(cast):
    (warning,) = load(term("ink", term("red", term("vermilion")))).warnings
    assert warning.place == "letters:ink"
    assert schema(cast).properties["letters:ink"].definition.gui_element == "List"


def test_what_is_refused_or_only_validated_changes_nothing(cast):
    count, deep = ListNode.objects.count(), node("30")
    for level in range(29, 1, -1):
        deep = node(str(level), deep)
    assert "levels deep" in load(term("genre", term("love", deep)), skip_invalid=True).errors[0].message
    assert load(term("ink", term("blue"), term("blue"))).can_skip
    assert load(term("ink", term("blue")), validate_only=True).accepted
    for given, place in ((file(code="0FFF"), "shortcode"), ({"project": {"shortcode": "0A01"}}, "lists")):
        (error,) = load_lists(read(given, lists_only=True), uploader=None).errors
        assert error.place == f"$.project.{place}"
    with pytest.raises(NotAllowedError):
        load(term("seals"), uploader=cast.users["curator"])
    cast.project.refresh_from_db()
    assert (ListNode.objects.count(), cast.project.model_version) == (count, 1)


def test_through_the_api_for_admins_only(cast):
    route, given = "projects/0A01/lists/", file(term("ink", term("blue")))
    admin, curator = (Api(create_token(cast.users[name])) for name in ("admin", "curator"))
    assert [each.post(route, given).status_code for each in (Api(), curator)] == [403, 403]
    assert admin.post("projects/0FFF/lists/", given).status_code == 404
    assert list(ok(admin.post(route, file({"nodes": []})), 400)) == ["$.project.lists[0]"]
    ok(admin.post(route + "?validate=true", given))
    assert paths(cast, "ink") == ["Black", "Red"]

    assert ok(admin.post(route, given))["list_nodes"] == 1
    excel = file({**term("ink"), "nodes": {"file": "ink.xlsx"}})
    archive = zipped({"lists.json": excel, "ink.xlsx": workbook(["Green"])})
    ok(admin.post(route, archive, content_type="application/zip"))
    assert paths(cast, "ink") == ["Black", "Red", "Blue", "Green"]
