"""Adding, rewording, moving, merging, retiring and deleting terms."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontology.checks import check
from ontology.list_editing import nodes
from ontology.list_editing.roots import add_list, delete_list
from ontology.list_editing.tree import Tree
from ontology.list_editing.wording import ListEditError, Wording
from tests.model import letters_definition
from tests.ontology.list_editing.trees import ROOT, again, iri, named, shape, tree_of


def result(edit):
    assert check(edit.after).errors == []
    return shape(edit.after.lists[0])


def test_names_come_from_labels_and_stay_unique():
    labels = ["Über Land/See", "b", "B", "b", "?"]
    edit = nodes.add_terms(tree_of("a(b)"), iri("a"), [Wording("de", each) for each in labels])
    assert result(edit) == "a(b Über Land/See b B b ?)"
    names = [node.name for node in edit.after.lists[0].nodes]
    assert names == ["a", "b", "uber-land-see", "a-b", "a-b-2", "a-b-3", "term"]


def test_a_name_that_was_given_up_does_not_bring_its_iri_along():
    first = nodes.add_terms(tree_of(""), ROOT, [Wording("en", "x")])
    renamed = nodes.reword(again(first), first.subjects[0], [], name="y")
    second = nodes.add_terms(again(renamed), ROOT, [Wording("en", "x")])
    assert result(second) == "x x"
    assert second.subjects != first.subjects


def test_rewording_one_language_leaves_the_others_and_the_name():
    tree = tree_of("a", a={"labels": {"en": "a", "fr": " e\u0301 "}, "comments": {"en": "old"}})
    typed = [
        Wording("DE", " Brief\x00 ", "Eins\r\nZwei", ("x", "", "x")),
        Wording("fr", "é"),
        Wording("en", "A"),
    ]
    node = named(nodes.reword(tree, iri("a"), typed).after.lists[0], "a")
    assert node.labels == {"en": "A", "fr": " e\u0301 ", "de": "Brief"}
    assert (node.comments, node.aliases) == ({"de": "Eins\nZwei"}, {"de": ("x",)})


@pytest.mark.parametrize(
    ("wordings", "name", "said"),
    [
        ([Wording("en", " ")], None, "Give a label"),
        ([Wording("german", "x")], None, '"german" is not a language code'),
        ([Wording("en", "x" * 1001)], None, "the limit is 1,000"),
        ([Wording("de", "x"), Wording("de", "y")], None, "is there twice"),
        ([], "b", '"b" is the internal name of "b"'),
        ([], " ", "cannot be empty"),
    ],
)
def test_texts_that_are_refused(wordings, name, said):
    with pytest.raises(ListEditError, match=said):
        nodes.reword(tree_of("a b"), iri("a"), wordings, name)


def test_positions_stay_right_after_deleting_the_first_child_and_moving_to_the_end_of_another_parent():
    deleted = nodes.delete(tree_of("a(b c) d(e f)"), iri("b"))
    assert result(deleted) == "a(c) d(e f)"
    moved = nodes.move(again(deleted), iri("e"), iri("d"), iri("a"))
    assert result(moved) == "a(c e) d(f)"
    assert result(nodes.move(again(moved), iri("d"), ROOT, ROOT, nodes.FIRST)) == "d(f) a(c e)"
    assert result(nodes.move(again(moved), iri("d"), ROOT, iri("a"), iri("c"))) == "a(c d(f) e)"


@pytest.mark.parametrize(
    ("term", "source", "target", "after", "said"),
    [
        ("a", "root", "a", nodes.LAST, "under itself"),
        ("a", "root", "c", nodes.LAST, "which lies below it"),
        ("c", "d", "b", nodes.LAST, "already stands under"),
        ("b", "root", "d", nodes.LAST, "no longer stands under"),
        ("b", "a", "d", iri("gone"), "have changed just now"),
        ("b", "a", "elsewhere", nodes.LAST, 'not in "root"'),
        ("root", "root", "a", nodes.LAST, "not the list itself"),
    ],
)
def test_moves_that_are_refused(term, source, target, after, said):
    with pytest.raises(ListEditError, match=said):
        nodes.move(tree_of("a(b(c)) d(c)"), iri(term), iri(source), iri(target), after)


def test_a_second_parent_comes_and_goes_but_the_last_one_stays():
    both = nodes.add_parent(tree_of("a(b) c"), iri("b"), iri("c"))
    assert result(both) == "a(b) c(b)"
    one = nodes.remove_parent(again(both), iri("b"), iri("a"))
    assert result(one) == "a c(b)"
    with pytest.raises(ListEditError, match="only place"):
        nodes.remove_parent(again(one), iri("b"), iri("c"))


def test_sorting_is_as_a_person_expects():
    edit = nodes.sort_children(tree_of("Zoe p10 Émile p9 Eve"), ROOT)
    assert result(edit) == "Émile Eve p9 p10 Zoe"


def test_deleting_lifts_the_children_or_takes_those_that_stand_nowhere_else():
    assert result(nodes.delete(tree_of("x a(b c) d(c)"), iri("a"))) == "x b c d(c)"
    edit = nodes.delete(tree_of("x a(b c) d(c)"), iri("a"), with_narrower=True)
    assert result(edit) == "x d(c)"
    assert [node.name for node in edit.after.lists[0].nodes] == ["x", "d", "c"]


def test_retiring_a_branch_spares_what_also_stands_elsewhere():
    edit = nodes.set_retired(tree_of("a(b c) d(c)"), iri("a"), True, with_narrower=True)
    assert [node.name for node in edit.after.lists[0].nodes if node.retired] == ["a", "b"]
    back = nodes.set_retired(again(edit), iri("a"), False)
    assert [node.name for node in back.after.lists[0].nodes if node.retired] == ["b"]


def test_a_merge_moves_the_children_and_keeps_the_lost_words():
    lost = {"labels": {"en": "a", "de": "A"}, "comments": {"de": "Sinn"}, "aliases": {"en": ("x", "d")}}
    edit = nodes.merge(tree_of("a(b c) d(c e)", a=lost), iri("a"), iri("d"))
    assert (result(edit), edit.merged) == ("d(c e b)", {iri("a"): iri("d")})
    kept = named(edit.after.lists[0], "d")
    assert (kept.labels, kept.comments) == ({"en": "d", "de": "A"}, {"de": "Sinn"})
    assert kept.aliases == {"en": ("a", "x")}


@pytest.mark.parametrize(
    ("lost", "kept", "expected"), [("a", "b", "b(c d) e"), ("a", "c", "b(c(d)) e"), ("b", "a", "a(d c) e")]
)
def test_a_merge_along_one_branch_makes_no_cycle(lost, kept, expected):
    assert result(nodes.merge(tree_of("a(b(c) d) e"), iri(lost), iri(kept))) == expected


def test_nothing_is_merged_into_itself_or_into_a_retired_term():
    for into, said in (("a", "into itself"), ("b", "is retired")):
        with pytest.raises(ListEditError, match=said):
            nodes.merge(tree_of("a b", b={"retired": True}), iri("a"), iri(into))


def test_a_list_has_at_most_thirty_levels():
    deep = "(".join(f"n{level}" for level in range(30)) + ")" * 29
    assert result(nodes.add_terms(tree_of(deep), iri("n28"), [Wording("en", "fits")]))
    with pytest.raises(ListEditError, match="at most 30 levels"):
        nodes.add_terms(tree_of(deep), iri("n29"), [Wording("en", "too deep")])


NAMES = st.sampled_from([ROOT, *map(iri, "abcdef")])
STEPS = {
    "move": lambda tree, a, b: nodes.move(tree, a, next(iter(tree.parents(a)), ROOT), b),
    "add": nodes.add_parent,
    "remove": nodes.remove_parent,
    "merge": nodes.merge,
    "delete": lambda tree, a, _b: nodes.delete(tree, a),
}


@given(st.lists(st.tuples(st.sampled_from(list(STEPS)), NAMES, NAMES), max_size=12))
def test_any_edits_leave_a_sound_list_with_all_other_terms(steps):
    edit = nodes.sort_children(tree_of("a(b(c) d) e(c f)"), ROOT)
    left = set(map(iri, "abcdef"))
    for kind, first, second in steps:
        with suppress(ListEditError):
            edit = STEPS[kind](again(edit), first, second)
            left -= {first} if kind in ("merge", "delete") else set()
    assert check(edit.after).errors == []
    assert {node.iri for node in edit.after.lists[0].nodes} == left


def test_radio_buttons_give_way_when_their_list_gains_a_level():
    model = letters_definition()
    ink = model.lists[2]
    edit = nodes.add_terms(Tree(model, ink), ink.nodes[0].iri, [Wording("en", "Iron gall")])
    assert next(prop.gui_element for prop in edit.after.properties if prop.name == "ink") == "List"


def test_a_list_can_be_made_and_deleted_unless_a_property_uses_it():
    model = letters_definition()
    made = add_list(model, Wording("en", "Genre"))
    assert [each.name for each in made.after.lists] == ["genre", "paper", "ink", "genre-2"]
    assert delete_list(Tree.of(made.after, made.subjects[0])).after == model
    with pytest.raises(ListEditError, match='gives the terms of "Genre"'):
        delete_list(Tree(model, model.lists[0]))
