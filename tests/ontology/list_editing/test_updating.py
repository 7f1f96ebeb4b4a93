"""A stored list follows a newer file."""

from dataclasses import replace

import pytest

from ontology.checks import check
from ontology.list_editing.updating import take_lists
from ontology.list_editing.wording import ListEditError
from tests.ontology.list_editing.trees import list_of, model_of, named, rerooted, shape


def test_the_file_decides_texts_and_places_and_what_it_lacks_stays():
    stored = list_of("a(b own) c", b={"labels": {"en": "b", "de": "Be"}}, c={"retired": True})
    given = list_of("c(b(a)) new", b={"labels": {"en": "B2"}, "aliases": {"en": ("bee",)}})
    edit, [update] = take_lists(model_of(stored), [given])
    root = edit.after.lists[0]
    assert check(edit.after).errors == []
    assert shape(root) == "c(B2(a(own))) new"
    assert (named(root, "b").labels, named(root, "b").aliases) == (
        {"en": "B2", "de": "Be"},
        {"en": ("bee", "b")},
    )
    assert [node.name for node in root.nodes if node.retired] == ["c"]
    assert (update.added, update.reworded, update.moved, update.missing) == (
        ["new"],
        ["B2"],
        ["a", "B2"],
        ["own"],
    )
    assert take_lists(edit.after, [given])[0].after == edit.after


def test_missing_terms_are_retired_on_request():
    edit, [update] = take_lists(model_of(list_of("a b")), [list_of("a")], retire_missing=True)
    assert (update.retired, named(edit.after.lists[0], "b").retired) == (["b"], True)


def test_a_list_is_known_by_its_terms_or_its_name_and_is_else_new():
    model = model_of(list_of("a b"))
    assert shape(take_lists(model, [rerooted(list_of("b c"), "v2")])[0].after.lists[0]) == "b c a"
    moved_house = replace(list_of("a", a={"iri": "urn:other:a"}), iri="urn:other", children=("urn:other:a",))
    assert take_lists(model, [moved_house])[0].after == model
    apart = take_lists(model, [moved_house], by_name=False)[0].after
    assert [each.name for each in apart.lists] == ["root", "root-2"]
    edit, [update] = take_lists(model, [rerooted(list_of("x"), "other")])
    assert ([shape(each) for each in edit.after.lists], update.is_new) == (["a b", "x"], True)


def test_a_term_cannot_be_in_two_lists():
    model = model_of(list_of("a"), rerooted(list_of("x"), "other"))
    with pytest.raises(ListEditError, match='"x" is already in the list "other"'):
        take_lists(model, [list_of("a x")])
