"""Compiled lists: order, paths and search."""

from ontology.definition import ListDefinition, NodeDefinition
from ontology.lists import TermList


def node(name, label, *children, **labels):
    return NodeDefinition(iri=name, name=name, labels={"en": label, **labels}, children=children)


def term_list(top, *nodes):
    return TermList(ListDefinition(iri="list", name="list", children=top, nodes=nodes))


PAPERS = term_list(
    ("private", "business"),
    node("open", "Open letter"),
    node("business", "Business", "open", "news", "other2", de="Geschäft"),
    node("private", "Private", "letter", "other1"),
    node("letter", "Letter", "open", "head"),
    node("head", "Letterhead"),
    node("news", "Newsletter"),
    node("other1", "Other"),
    node("other2", "Other"),
)


def names(terms):
    return [term.name for term in terms]


def test_each_term_stands_once_in_the_order_of_the_tree():
    assert list(PAPERS.terms) == ["private", "letter", "open", "head", "other1", "business", "news", "other2"]
    assert names(PAPERS.children()) == ["private", "business"]


def test_a_term_with_two_parents_is_a_child_of_both_and_has_the_first_path():
    assert names(PAPERS.children(PAPERS.by_name["business"])) == ["open", "news", "other2"]
    assert (PAPERS.by_name["open"].path, PAPERS.by_name["open"].depth) == (
        "Private › Letter › Open letter",
        2,
    )


def test_terms_with_one_label_differ_by_path():
    assert [term.path for term in PAPERS.labelled("OTHER")] == ["Private › Other", "Business › Other"]


def test_search_ranks_equal_then_start_then_word_then_part():
    assert names(PAPERS.search("letter")) == ["letter", "head", "open", "news"]


def test_search_takes_every_word_in_any_language():
    assert names(PAPERS.search(" letter  OPEN")) == ["open"]
    assert names(PAPERS.search("geschaft")) == ["business"]
    assert PAPERS.search(".*") == []


def test_a_very_deep_list_needs_no_recursion():
    chain = [node(str(n), "N", str(n + 1)) for n in range(3000)]
    assert len(term_list(("0",), *chain, node("3000", "N")).terms["3000"].ancestors) == 3000
