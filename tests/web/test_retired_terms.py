"""Retired terms and aliases, wherever records meet terms."""

import pytest

from ontology.iris import list_node_iri
from ontology.list_editing import nodes
from ontology.list_editing.wording import Wording
from sweet.projects.list_changes import edit_list
from sweet.resources.content import Submission
from sweet.resources.errors import InvalidError
from sweet.resources.models import Revision
from sweet.resources.operations import update_resource
from sweet.resources.stored import load
from sweet.resources.strays import destinations, find_stray
from tests.cast import given
from tests.remodel import drop_field
from tests.web.pages import Form, record_url, text_of, url


def iri(list_name, name=""):
    return list_node_iri("0A01", list_name, name)


def retire(cast, list_name, name):
    edit_list(cast.admin, iri(list_name), lambda tree: nodes.set_retired(tree, iri(list_name, name), True))


def call(cast, name, label, *aliases):
    wording = Wording("en", label, "", aliases)
    edit_list(cast.admin, iri("genre"), lambda tree: nodes.reword(tree, iri("genre", name), [wording]))


def offered(client, cast, *keys, **query):
    results = client.get(url(cast, "lookup/terms/"), {"property": "letters:genre", **query}).json()["results"]
    return [tuple(each[key] for key in ("label", *keys)) for each in results]


def options(form, name):
    return [
        each.text_content().strip()
        for each in form.field(name).xpath(".//option | .//*[@role='radiogroup']/label")
    ]


def test_the_picker_leaves_out_a_retired_term_but_not_those_below_it(cast, owner, monkeypatch):
    retire(cast, "genre", "private")
    assert offered(owner, cast, "depth") == [("Love", 0), ("Family", 0), ("Business", 0), ("Invoice", 1)]
    assert offered(owner, cast, q="priv") == []
    retire(cast, "genre", "invoice")
    call(cast, "business", "Trade")
    edit_list(
        cast.admin, iri("genre"), lambda t: nodes.add_terms(t, iri("genre", "love"), [Wording("en", "x")])
    )
    monkeypatch.setattr("sweet.web.editor.lookups.terms.TERMS_A_PAGE", 3)
    assert offered(owner, cast, "opens") == [("Love", True), ("Family", False), ("Trade", False)]


def test_only_the_record_that_has_a_retired_term_shows_it_and_it_saves_untouched(cast, owner):
    letter = cast.letter(genre="love", paper="laid", ink="red")
    for list_name, name in (("genre", "love"), ("paper", "laid"), ("ink", "red")):
        retire(cast, list_name, name)
    blank = Form.at(owner, url(cast, "new/letters:Letter/"))
    assert (options(blank, "paper"), options(blank, "ink")) == (["Not set", "Wove"], ["Black", "Not set"])

    form = Form.at(owner, record_url(cast, letter, "edit/"))
    assert options(form, "paper") == ["Not set", "Laid (retired)", "Wove"]
    assert options(form, "ink") == ["Black", "Red Retired", "Not set"]
    assert "Retired · Private" in form.field("genre").text_content()
    assert form.post().status_code == 302
    assert Revision.objects.filter(resource=letter).count() == 1
    assert "Love Retired" in text_of(owner.get(record_url(cast, letter)))
    assert (
        update_resource(
            cast.owner, letter.uid, 1, Submission(values=given(genre="love", title="New"))
        ).version
        == 2
    )


@pytest.mark.parametrize("spelling", ["love", "Love", "Private > Love", iri("genre", "love")])
def test_a_retired_term_cannot_be_newly_chosen(cast, spelling):
    letter = cast.letter(genre="family")
    retire(cast, "genre", "love")
    with pytest.raises(InvalidError, match='"Love" has been retired'):
        cast.letter(genre=spelling)
    with pytest.raises(InvalidError, match='"Love" has been retired'):
        update_resource(cast.owner, letter.uid, 1, Submission(values=given(genre=spelling)))


def test_a_stray_text_does_not_turn_into_a_retired_term(cast):
    letter = cast.letter(summary="Love")
    uuid = letter.values.get(property__name="summary").uuid
    drop_field(cast, "Letter", "summary")

    def fields():
        stray = find_stray(load(cast.owner.schema, letter).content, uuid)
        return [each.field.prop.key for each in destinations(cast.owner, stray)]

    assert "letters:genre" in fields()
    retire(cast, "genre", "love")
    assert "letters:genre" not in fields()


def test_a_filter_still_finds_a_retired_term(cast, owner):
    cast.letter("Wanted", genre="love")
    cast.letter("Other", genre="family")
    retire(cast, "genre", "love")
    shown = text_of(owner.get(url(cast, "records/"), {"is.letters:genre": "love"}), "//tbody")
    assert "Wanted" in shown
    assert "Other" not in shown


def test_the_picker_finds_an_alias_after_the_labels_and_says_which(cast, owner):
    call(cast, "love", "Love", "Billet doux", "Invoice")
    assert offered(owner, cast, "description", q="DOUX") == [("Love", 'Also "Billet doux" · Private')]
    assert offered(owner, cast, "description", q="invoice") == [
        ("Invoice", "Business"),
        ("Love", 'Also "Invoice" · Private'),
    ]


def test_an_alias_names_its_term_unless_it_is_the_label_of_another(cast):
    call(cast, "love", "Love", "Billet doux", "Family")
    genres = cast.admin.schema.lists.by_iri[iri("genre")]
    assert [term.name for term in genres.labelled("BILLET DOUX")] == ["love"]
    assert [term.name for term in genres.labelled("Family")] == ["family"]
    assert cast.letter(genre="billet doux").values.get(type="list").data == {"node": iri("genre", "love")}


def test_records_are_found_by_the_aliases_of_their_terms_also_older_ones(cast, owner):
    cast.letter("Older", genre="love")
    call(cast, "love", "Love", "Billet doux")
    cast.letter("Newer", genre="love")
    cast.letter("Other", genre="family")
    shown = text_of(owner.get(url(cast, "records/"), {"q": "billet"}), "//tbody")
    assert ("Older" in shown, "Newer" in shown, "Other" in shown) == (True, True, False)
