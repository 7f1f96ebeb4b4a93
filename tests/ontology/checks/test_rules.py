from dataclasses import replace

import pytest

from ontology.checks import check, prune
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    NodeDefinition,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
)
from ontology.iris import KB
from ontology.report import Report

NS = "http://example.org/post#"
BOUNDS = {"1": (1, 1), "0-1": (0, 1), "1-n": (1, None), "0-n": (0, None), "2-3": (2, 3), "2-1": (2, 1)}


def iri(name):
    return KB + name.removeprefix("kb_") if name.startswith("kb_") else NS + name


def named(name, parents):
    return {
        "iri": iri(name),
        "name": name,
        "ontology": "post",
        "place": name,
        "parents": tuple(map(iri, parents)),
    }


def cls(name, *parents, **fields):
    cardinalities = tuple(
        CardinalityDefinition(property=iri(key), min=BOUNDS[b][0], max=BOUNDS[b][1], place=f"{name}.{key}")
        for key, b in fields.items()
    )
    return ClassDefinition(**named(name, parents or ["kb_Resource"]), cardinalities=cardinalities)


def value(name, *parents, **more):
    more = {"value_type": "text", "gui_element": "SimpleText", **more}
    return PropertyDefinition(**named(name, parents or ["kb_hasValue"]), **more)


def link(name, target, *parents):
    ranges = tuple(map(iri, target.split()))
    return PropertyDefinition(
        **named(name, parents or ["kb_hasLinkTo"]), range_classes=ranges, gui_element="Searchbox"
    )


def model(*parts):
    return ProjectDefinition(
        shortcode="0ABC",
        shortname="letters",
        ontologies=(OntologyDefinition(iri=NS[:-1], name="post"),),
        classes=tuple(each for each in parts if isinstance(each, ClassDefinition)),
        properties=tuple(each for each in parts if isinstance(each, PropertyDefinition)),
        lists=tuple(each for each in parts if isinstance(each, ListDefinition)),
    )


def tree(**children):
    nodes = [
        {"iri": iri(name), "name": name, "place": name, "children": tuple(map(iri, below.split()))}
        for name, below in children.items()
    ]
    return ListDefinition(**nodes[0], nodes=tuple(NodeDefinition(**each) for each in nodes[1:]))


def pruned(*parts):
    """The places of the errors, and the remainder, which must be sound."""
    report = Report()
    remainder = prune(model(*parts), report)
    assert check(remainder).errors == []
    return sorted(each.place for each in report.errors), remainder


P, SUB, SUB2 = value("p"), value("sub", "p"), value("sub2", "p")


@pytest.mark.parametrize("inherited", ["1", "0-1", "1-n", "0-n"])
@pytest.mark.parametrize("own", ["1", "0-1", "1-n", "0-n"])
@pytest.mark.parametrize("prop", ["p", "sub"])
def test_a_cardinality_may_only_narrow(inherited, own, prop):
    fits = inherited in ("0-n", own) or own == "1"
    errors, _ = pruned(P, SUB, cls("A", p=inherited), cls("B", "A"), cls("C", "B", **{prop: own}))
    assert errors == ([] if fits else [f"C.{prop}"])


@pytest.mark.parametrize(
    ("parts", "errors"),
    [
        ([P, SUB, SUB2, cls("A", p="1-n"), cls("B", "A", sub="1", sub2="1")], []),
        ([P, SUB, SUB2, cls("A", p="0-1"), cls("B", "A", sub="1", sub2="1")], ["B.sub2"]),
        ([P, SUB, cls("A", p="0-1", sub="0-1")], ["A.sub"]),
        ([P, SUB, cls("A", sub="0-1"), cls("B", "A", p="0-1")], ["B.p"]),
        ([P, cls("A", p="1"), cls("B", p="2-3"), cls("C", "A", "B")], ["C"]),
        ([P, cls("A", p="2-1", missing="1", kb_hasValue="1")], ["A.kb_hasValue", "A.missing", "A.p"]),
        ([cls("A", "kb_Region", kb_hasColor="0-1")], ["A.kb_hasColor"]),
        ([cls("A", kb_hasStillImageFileValue="1")], ["A.kb_hasStillImageFileValue"]),
        ([value("b", value_type="boolean", gui_element="Checkbox"), cls("A", b="0-n")], ["A.b"]),
        ([value("p", subject=iri("A")), SUB, cls("A"), cls("B", "A", p="1"), cls("C", sub="1")], ["C.sub"]),
        ([value("p", subject=iri("A")), value("q", "p", subject=iri("B")), cls("A"), cls("B")], ["q"]),
        ([value("c", "kb_hasComment"), value("n", "kb_seqnum")], ["n"]),
        ([value("v", "kb_hasLinkTo"), link("l", "kb_Resource", "kb_hasValue")], ["l", "v"]),
        ([cls("A"), link("l", "A", "kb_hasRepresentation")], ["l"]),
        ([value("f", "kb_hasTextFileValue", value_type="file", gui_element="Fileupload")], ["f"]),
        ([link("to", "kb_Resource"), value("toValue")], ["toValue"]),
        (
            [value("p", value_type=""), value("q", value_type="link"), value("r", provider_link=True)],
            list("pqr"),
        ),
        ([value("p", gui_element="Date"), value("q", gui_attributes={"rows": "2"})], ["p", "q"]),
        ([P, cls("p")], ["p"]),
        ([cls("a b"), cls("x" * 201), replace(cls("c"), iri="no iri")], ["a b", "c", "x" * 201]),
        (
            [P, cls("A", "p", "kb_Resource"), cls("B", "kb_Nothing", "kb_Resource"), cls("C", "far")],
            list("ABC"),
        ),
        ([tree(root="a b", a="c", b="c", c="")], []),
        ([tree(root="a", a="b", b="a")], ["a", "b"]),
        ([tree(root="a", a="gone", b="")], ["a", "b"]),
    ],
)
def test_rules(parts, errors):
    assert pruned(*parts)[0] == errors


def test_a_cycle_loses_its_links_and_whatever_has_no_other_parent():
    errors, rest = pruned(cls("A", "kb_Resource", "B"), cls("B", "A"), cls("C", "B"), cls("D", "A", "B"))
    assert errors == ["A", "B"]
    assert [(each.name, each.parents) for each in rest.classes] == [
        ("A", (KB + "Resource",)),
        ("D", (iri("A"),)),
    ]


def test_what_depends_on_an_invalid_part_goes_with_a_warning_not_an_error():
    parts = [
        cls("a b"),
        cls("Sub", "a b"),
        link("one", "Sub"),
        link("two", "Sub Keep"),
        cls("Keep", one="1", two="0-1"),
    ]
    report = Report()
    rest = prune(model(*parts), report)
    assert {each.place for each in report.errors} == {"a b"}
    assert {each.place for each in report.warnings} >= {"Sub", "one", "two", "Keep.one"}
    assert rest == model(link("two", "Keep"), cls("Keep", two="0-1"))


def test_depth_is_limited_without_recursion():
    chain = [cls("C0"), *(cls(f"C{n}", f"C{n - 1}", f"C{max(n - 2, 0)}") for n in range(1, 1200))]
    errors, rest = pruned(*chain)
    assert "C50" in errors
    assert "C49" not in errors
    assert len(rest.classes) == 51
    errors, rest = pruned(tree(**{f"n{n}": f"n{n + 1}" for n in range(1200)}, n1200=""))
    assert (errors, len(rest.lists[0].nodes)) == (["n31"], 30)


def test_required_links_in_a_circle_are_a_warning():
    report = check(model(link("a", "A"), link("b", "B"), cls("A", b="1"), cls("B", a="1-n"), cls("C", a="1")))
    assert (report.errors, [each.place for each in report.warnings]) == ([], ["A.b", "B.a"])
