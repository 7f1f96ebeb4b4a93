"""The tree editor, through its routes."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import html

from ontology.iris import list_node_iri
from ontology.storage import stored_definition
from sweet.projects.models import ModelChange
from tests.web.pages import dom, text_of, url

WORDS = "//form[@class='words']"


def save(editor, fields, **changed):
    return editor.client.post(editor.url("save/"), fields | changed)


def remove(editor, iri, part, **more):
    fields = editor.form(iri, f"//*[@id='{part}']/form")
    return editor.client.post(editor.url("remove/"), fields | more, follow=True)


@pytest.mark.parametrize("name", ["curator", "outsider"])
def test_only_admins_get_in(editor, as_user, name):
    client = as_user(name)
    for rest in ("", "level/", "find/", "pane/", "paste/", "translate/", "skos/", "../", "../file/"):
        assert (
            client.get(
                editor.url(rest).replace(editor.url("../"), url(editor.cast, "model/lists/"))
            ).status_code
            == 403
        )
    for rest in ("change/", "save/", "remove/"):
        assert client.post(editor.url(rest), {"action": "sort", "term": editor.root}).status_code == 403


def test_a_list_is_made_renamed_described_and_deleted(cast, editor):
    page = editor.client.post(url(cast, "model/lists/"), {"label": "Orte", "language": "de"}, follow=True)
    assert text_of(page, "//h1") == "Orte"
    editor.root = list_node_iri("0A01", "orte")
    fields = editor.form(editor.root, WORDS)
    save(editor, fields, label=["Städte", ""], definition=["Wo es war", ""])
    assert (editor.stored.labels, editor.stored.comments) == ({"de": "Städte"}, {"de": "Wo es war"})
    assert "Städte" in text_of(editor.client.get(url(cast, "model/lists/")), "//tbody")
    remove(editor, editor.root, "deleting")
    assert [each.name for each in stored_definition(cast.project).lists] == ["genre", "paper", "ink"]
    assert "no longer part of the model" in text_of(editor.client.get(editor.url(), follow=True))


def test_a_list_in_use_is_not_deleted(editor):
    assert 'gives the terms of "Genre"' in text_of(remove(editor, editor.root, "deleting"))


def test_positions_are_stored_and_each_change_is_logged(editor):
    private, business = editor.iri("private"), editor.iri("business")
    remove(editor, editor.iri("love"), "deleting")
    editor.change("add", parent=private, language="en", label=["Thanks", "<b>Bold</b>"])
    editor.change("move", term=editor.iri("family"), parent=business, **{"from": private})
    editor.change("move", term=business, parent=editor.root, after="first", **{"from": editor.root})
    editor.change("add-parent", term=editor.iri("thanks"), **{"parent-typed": "business"})
    assert editor.shape == "Business(Invoice Family Thanks) Private(Thanks <b>Bold</b>)"
    assert (
        ModelChange.objects.order_by("pk")[2].summary
        == 'Moved "Family" under "Business" in the list "Genre".'
    )
    assert editor.pane(editor.iri("b-bold-b")).xpath("//h2")[0].text == "<b>Bold</b>"
    editor.change("remove-parent", term=editor.iri("thanks"), **{"from": private})
    editor.change("move-to-top", term=editor.iri("invoice"), **{"from": business})
    editor.change("sort", term=editor.root)
    assert editor.shape == "Business(Family Thanks) Invoice Private(<b>Bold</b>)"


@pytest.mark.parametrize(
    ("target", "said"),
    [
        ({"parent": list_node_iri("0A01", "genre", "love")}, "which lies below it"),
        ({"parent": list_node_iri("0A01", "ink", "red")}, 'not in "Genre"'),
        ({"parent": list_node_iri("0A02", "genre", "business")}, 'not in "Genre"'),
        ({"parent-typed": "Busines"}, 'Did you mean "Business"?'),
        ({}, "Choose the other term"),
    ],
)
def test_a_move_that_cannot_be_made_says_why(editor, target, said):
    answer = editor.change("move", term=editor.iri("private"), **{"from": editor.root}, **target)
    assert (answer.status_code, editor.shape) == (400, "Private(Love Family) Business(Invoice)")
    assert said in answer.json()["refusal"]


def test_two_terms_with_one_label_are_told_apart_by_path_and_definition(editor):
    answer = editor.change("add", parent=editor.iri("business"), language="en", label="Love").json()
    assert "Private › Love" in answer["remark"]
    save(editor, editor.form(answer["subjects"][0], WORDS), definition=["Of money", ""])
    found = editor.get("find/", q="love").json()["results"]
    assert [each["description"] for each in found] == ["Private", "Business · Of money"]


def rows(name, **texts):
    return {name: list(texts.values()), f"{name}-language": list(texts)}


def test_a_text_in_the_wrong_language_gets_the_right_one(editor):
    save(editor, editor.form(editor.iri("love"), WORDS), **rows("label", de="Love"))
    assert editor.node("love").labels == {"de": "Love"}


@pytest.mark.parametrize(("second", "said"), [("en", "Two texts have"), ("", "Give the code")])
def test_a_second_text_needs_a_language_of_its_own(editor, second, said):
    typed = {"definition": ["One", "Two"], "definition-language": ["en", second]}
    answer = save(editor, editor.form(editor.iri("love"), WORDS), **typed).json()
    assert said in answer["refusal"]
    again = editor.fields(html.fromstring(answer["form"]))
    assert {name: again[name] for name in typed} == typed
    assert editor.node("love").comments == {}


def test_an_untouched_form_changes_nothing(editor):
    assert save(editor, editor.form(editor.iri("love"), WORDS)).status_code == 200
    assert not ModelChange.objects.exists()


def test_two_admins_keep_each_others_words(editor):
    opened = editor.form(editor.iri("love"), WORDS)
    save(editor, opened, label=["Romance", ""])
    save(editor, opened, **rows("label", en="Love", GRC="Ἔρως"), **rows("aliases", grc="a\r\nb"))
    assert editor.node("love").labels == {"en": "Romance", "grc": "Ἔρως"}
    assert editor.node("love").aliases == {"grc": ("a", "b")}

    clash = save(editor, opened, label=["Courtship", ""])
    form = html.fromstring(clash.json()["form"])
    assert (clash.status_code, editor.node("love").labels["en"]) == (409, "Romance")
    assert '"Romance"' in form.text_content()
    save(editor, editor.fields(form))
    assert editor.node("love").labels == {"en": "Courtship", "grc": "Ἔρως"}


def test_a_refused_form_keeps_what_was_typed(editor):
    typed = rows("label", en="Amour", german="Liebe") | {"name": ["amour"]}
    answer = save(editor, editor.form(editor.iri("love"), WORDS), **typed).json()
    assert '"german" is not a language code' in answer["refusal"]
    again = editor.fields(html.fromstring(answer["form"]))
    assert {name: again[name] for name in typed} == typed
    save(editor, again, **{"label-language": ["en", "de"]})
    assert editor.node("amour").labels == {"en": "Amour", "de": "Liebe"}


def test_the_pane_counts_the_records_and_leads_to_them(cast, editor):
    cast.letter("One", genre="private")
    cast.letter("Two", genre="love")
    cast.letter("Three", genre="invoice")
    uses = editor.pane(editor.iri("private")).xpath("//*[contains(@class, 'uses')]")[0]
    assert " ".join(uses.text_content().split()) == "1 record uses this term. Genre: 2 with narrower terms"
    grid = editor.client.get(uses.xpath("a/@href")[0])
    assert [each.strip() for each in dom(grid).xpath("//tbody//th//a/text()")] == ["One", "Two"]
    level = editor.get("level/", parent=editor.iri("private")).json()
    assert [(each["label"], each["records"]) for each in level["terms"]] == [("Love", 1), ("Family", 0)]


def test_a_merge_of_unused_terms_is_made_at_once(editor):
    page = remove(editor, editor.iri("private"), "merging", into=editor.iri("business"))
    assert editor.shape == "Business(Invoice Love Family)"
    assert editor.node("business").aliases == {"en": ("Private",)}
    assert text_of(page, "//*[contains(@class, 'term-pane')]//h2") == "Business"


@pytest.mark.parametrize("part", ["merging", "deleting"])
def test_a_term_in_use_does_not_go_before_the_admin_has_seen_the_records(cast, editor, part):
    cast.letter("Dear", genre="love")
    page = remove(editor, editor.iri("love"), part, into=editor.iri("family"))
    assert "1 record" in text_of(page)
    assert editor.shape == "Private(Love Family) Business(Invoice)"


def test_a_term_that_another_admin_has_changed_is_not_deleted_unseen(editor):
    fields = editor.form(editor.iri("love"), "//*[@id='deleting']/form")
    save(editor, editor.form(editor.iri("love"), WORDS), definition=["Long work", ""])
    page = editor.client.post(editor.url("remove/"), fields, follow=True)
    assert "since you opened this page" in text_of(page)
    assert editor.node("love").comments == {"en": "Long work"}


def test_retiring_and_putting_back(editor):
    editor.change("retire", term=editor.iri("private"), narrower="on")
    editor.change("unretire", term=editor.iri("love"))
    assert [node.name for node in editor.stored.nodes if node.retired] == ["private", "family"]


def test_a_long_level_comes_in_stretches_with_no_more_queries(editor):
    def queries(iri):
        editor.get("", term=iri)
        with CaptureQueriesContext(connection) as captured:
            editor.get("", term=iri)
        return len(captured)

    few = queries(editor.iri("invoice"))
    parent = editor.iri("business")
    added = editor.change("add", parent=parent, language="en", label=[f"T{n}" for n in range(1, 400)]).json()
    assert queries(added["subjects"][300]) == few
    first = editor.get("level/", parent=parent).json()
    assert (first["parent"]["children"], len(first["terms"]), first["before"]) == (400, 100, "first")
    later = editor.get("level/", parent=parent, around=editor.iri("t300")).json()
    assert (later["start"], later["terms"][0]["label"], later["before"]) == (250, "T250", editor.iri("t249"))
