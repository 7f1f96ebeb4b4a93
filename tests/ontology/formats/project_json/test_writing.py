"""What is written is read back as the same model, and fits the JSON Schema."""

from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from ontology import checks
from ontology.builtins import HAS_LINK_TO, HAS_VALUE, RESOURCE
from ontology.checks.properties import fitting_elements
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    GroupDefinition,
    ListDefinition,
    NodeDefinition,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
)
from ontology.formats.project_json import project_schema, write_project, write_strict
from ontology.gui import GUI_ELEMENTS
from ontology.iris import KB, list_node_iri, ontology_iri
from ontology.report import Report
from ontology.values import VALUE_TYPES
from standoff.characters import clean_text
from tests.ontology.formats.project_json.files import (
    by_name,
    document,
    full_document,
    link,
    node,
    places,
    prop,
    read,
    record_class,
    user,
)

SCHEMA = Draft202012Validator(project_schema())
TEXT = st.text(max_size=6).map(lambda text: clean_text(text).strip() or "x")
LANGUAGE = st.sampled_from(["", "en", "de", "la", "de-ch"])
LABELS, COMMENTS = (st.dictionaries(LANGUAGE, TEXT, min_size=least, max_size=2) for least in (1, 0))
# Some are also the names of built-ins, value types and prefixes.
NAMES = st.sampled_from(["a", "Brief", "é.1", "seqnum", "Region", "TextValue", "hasValue", "x-y", "z_"])
EXTERNAL = ["http://purl.org/dc/terms/title", "https://example.org/a#b", "urn:x:y", "tag:example.org,2020:z"]
TYPES = sorted(VALUE_TYPES.keys() - {"link", "list", "file"})
ATTRIBUTES = {"min": ["-3", "0", "0.0000001"], "max": ["2.5", "12345678901234567890.1"], "width": ["80%"]}


def some(draw, items, least=0):
    return (
        tuple(draw(st.lists(st.sampled_from(items), min_size=least, max_size=3, unique=True)))
        if items
        else ()
    )


def named(draw, name, derived):
    iri = draw(st.sampled_from([derived, derived, derived.replace("http://", "https://own.")]))
    return {"iri": iri, "name": name, "labels": draw(LABELS), "comments": draw(COMMENTS)}


def a_list(draw, name):
    names = draw(st.lists(TEXT, max_size=5, unique=True))
    parts = [named(draw, each or name, list_node_iri("0ABC", name, each)) for each in ("", *names)]
    children = {each["iri"]: [] for each in parts}
    for index, part in enumerate(parts[1:], 1):
        for parent in some(draw, list(children)[:index], 1):
            children[parent].insert(draw(st.integers(0, 2)), part["iri"])
    root, *nodes = ({**each, "children": tuple(children[each["iri"]])} for each in parts)
    return ListDefinition(**root, nodes=tuple(NodeDefinition(**each) for each in nodes))


def a_property(draw, entity, classes, lists):
    targets, ranges = (some(draw, classes), some(draw, lists)) if draw(st.booleans()) else ((), ())
    made = PropertyDefinition(
        **entity,
        parents=(*some(draw, EXTERNAL), HAS_LINK_TO if targets else HAS_VALUE),
        value_type="" if targets or ranges else draw(st.sampled_from(TYPES)),
        range_classes=targets,
        range_lists=ranges,
        subject=draw(st.sampled_from(["", "", *classes])),
        private=draw(st.booleans()),
        provider_link=bool(targets) and draw(st.booleans()),
    )
    element = draw(st.sampled_from([each for each in fitting_elements(made) if each != "Radio"]))
    attributes = {
        name: draw(st.sampled_from(each.choices or ATTRIBUTES.get(name, ["7"])))
        for name, each in GUI_ELEMENTS[element].attributes.items()
        if name != "hlist" and (each.required or draw(st.booleans()))
    }
    return replace(made, gui_element=element, gui_attributes=attributes)


def a_class(draw, entity, earlier, properties):
    bounds = st.sampled_from([(0, 1), (1, 1), (0, None), (1, None), (2, 5), (3, None), (0, 0)])
    flags = ("abstract", "primary", "provider", "embedded", "restricted", "limited_view")
    return ClassDefinition(
        **entity,
        parents=(*some(draw, [RESOURCE, KB + "Annotation", *earlier], 1), *some(draw, EXTERNAL)),
        cardinalities=tuple(
            CardinalityDefinition(property=iri, min=low, max=high, order=draw(st.none() | st.integers(0, 9)))
            for iri in some(draw, [KB + "seqnum", KB + "hasTitle", *properties])
            for low, high in [draw(bounds)]
        ),
        **{flag: draw(st.booleans()) for flag in flags},
    )


@st.composite
def models(draw):
    homes = some(draw, ["post", "dcterms", "https"], 1)
    entities = [
        {**named(draw, name, f"{ontology_iri('0ABC', home)}#{name}"), "ontology": home}
        for home in homes
        for name in draw(st.lists(NAMES, max_size=4, unique=True))
    ]
    classes = [each["iri"] for each in entities[::2]]
    lists = [a_list(draw, name) for name in draw(st.lists(TEXT, max_size=2, unique=True))]
    properties = [
        a_property(draw, each, [RESOURCE, *classes], [r.iri for r in lists]) for each in entities[1::2]
    ]
    model = ProjectDefinition(
        shortcode="0ABC",
        shortname="letters",
        longname=draw(TEXT),
        descriptions=draw(COMMENTS),
        prefixes={"dcterms": "http://purl.org/dc/terms/"},
        public=draw(st.booleans()),
        profile=draw(st.sampled_from(["knora", "plain"])),
        iri_base=draw(st.sampled_from(["", "https://example.org/id/"])),
        ontologies=tuple(
            OntologyDefinition(**named(draw, each, ontology_iri("0ABC", each))) for each in homes
        ),
        classes=tuple(
            a_class(draw, each, classes[:index], [p.iri for p in properties])
            for index, each in enumerate(entities[::2])
        ),
        properties=tuple(properties),
        lists=tuple(lists),
        groups=(GroupDefinition(name=draw(TEXT), role=draw(st.sampled_from(["", "editor", "curator"]))),),
    )
    return checks.prune(model, Report())


def unordered(model):
    """The order of a list lies in `children`; that of `nodes` means nothing."""
    lists = [replace(root, nodes=sorted(root.nodes, key=lambda each: each.iri)) for root in model.lists]
    return replace(model, lists=lists)


@settings(max_examples=40, suppress_health_check=list(HealthCheck))
@given(models())
def test_a_generated_model_comes_back(model):
    written = write_project(model, "schema.json")
    SCHEMA.validate(written)
    reading = read(written)
    assert reading.report.errors == []
    assert unordered(reading.definition) == unordered(model)

    strict, _left_out = write_strict(model)
    SCHEMA.validate(strict)
    assert ("sweet" in strict, read(strict).report.errors) == (False, [])


def test_the_schema_is_sound_and_tells_files_apart():
    Draft202012Validator.check_schema(project_schema())
    assert SCHEMA.is_valid(document([prop("p")], lists=[{"name": "l", "nodes": {"folder": "terms"}}]))
    assert SCHEMA.is_valid({"project": {"shortcode": "0ABC", "lists": [node("l")]}})
    assert not SCHEMA.is_valid({"project": {"shortcode": "0ABC"}})
    assert not SCHEMA.is_valid(document([prop("p", element="Wheel")]))
    assert not SCHEMA.is_valid(document(classes=[record_class("C", {":p": "2"})]))
    assert not SCHEMA.is_valid(document(top={"sweet": {"classes": {"post:C": {"hidden": True}}}}))


def test_no_password_is_written():
    model = read(full_document()).definition
    assert model.users[0].password == "seven brown herons"
    assert "herons" not in str([write_project(model, ""), write_strict(model)])


def test_a_node_gets_a_second_parent_and_its_own_iri():
    own = {"l": {"nodes": {"b": {"children": ["x"]}, "x": {"iri": "https://example.org/x"}}}}
    lists = [node("l", node("a", node("x")), node("b", node("y")))]
    nodes = by_name(read(document(lists=lists, top={"sweet": {"lists": own}})).definition.lists[0].nodes)
    assert nodes["a"].children == ("https://example.org/x",)
    assert nodes["b"].children == ("https://example.org/x", nodes["y"].iri)


@pytest.mark.parametrize(
    ("own", "says"),
    [
        ({"lists": {"genre": {}}}, 'Did you mean "genres"?'),
        ({"lists": {"genres": {"children": ["verses"]}}}, 'no node "verses"'),
        ({"lists": {"genres": {"nodes": {"essay": {"children": ["prose"]}}}}}, "below itself"),
        ({"lists": {"genres": {"iri": "no iri"}}}, "not a valid IRI"),
        ({"classes": {"post:Item": {"iri": "urn:a:b"}, "post:Card": {"iri": "urn:a:b"}}}, "defined twice"),
        ({"classes": {"post:Item": {"cardinalities": {":text": {"min": 2}}}}}, "a cardinality for"),
        ({"classes": {"post:Item": {"cardinalities": {":about": {"min": 3, "max": 2}}}}}, "no number"),
        ({"ontologies": {"mail": {}}}, 'no ontology "mail"'),
        ({"groups": {"scribes": {"role": "king"}}}, "names no role"),
        ({"groups": {"scribe": {"role": "editor"}}}, 'no group "scribe"'),
        ({"iri_base": "https://example.org/id"}, "ends in"),
        ({"workflow": {"transitions": [{"name": "Go", "to": "a"}]}}, "least role"),
        ({"workflow": {"claim_hours": "soon"}}, "whole number"),
    ],
)
def test_faults_under_the_sweet_key(own, says):
    assert says in " ".join(each.message for each in read({**full_document(), "sweet": own}).report.errors)


def test_the_strict_form_and_what_it_leaves_out():
    given = document(
        [
            prop("shape", "GeomValue", "Geometry"),
            prop("weight", "DecimalValue", "Slider", gui_attributes={"min": 0, "max": 2.5}),
            prop("ink", "ColorValue", "Colorpicker", labels={"la": "Color", "de": "Farbe"}),
            link("by", "Resource"),
        ],
        [
            record_class("Note", {":shape": "1", ":ink": "0-1", "hasTitle": "1"}, super="Annotation"),
            record_class("Agent"),
            record_class("Person", super=":Agent"),
            record_class("Firm", super=":Agent"),
        ],
        top={
            "sweet": {
                "classes": {"post:Agent": {"abstract": True}},
                "properties": {"post:by": {"ranges": {"classes": [":Person", ":Firm"]}}},
            }
        },
        lists=[node("genres")],
        users=[user("cora", projects=[":curator"]), user("al")],
    )
    written, left_out = write_strict(read(given).definition)
    project, ontology = written["project"], written["project"]["ontologies"][0]
    assert set(written) == {"$schema", "project"}
    assert (project["descriptions"], project["default_permissions"]) == ({"en": "Letters"}, "public")
    assert project["lists"] == [{**node("genres"), "comments": {"en": "genres"}}]
    assert [(u["username"], u["password"], u["projects"]) for u in project["users"]] == [
        ("cora", None, [":member"])
    ]
    assert ontology["properties"] == [
        prop("weight", "DecimalValue", "Spinbox", super=["hasValue"], gui_attributes={"min": 0, "max": 2.5}),
        prop("ink", "ColorValue", "Colorpicker", super=["hasColor"], labels={"de": "Farbe"}),
        link("by", ":Agent", super=["hasLinkTo"]),
    ]
    assert ontology["resources"][0] == record_class("Note", {":ink": "0-1"}, super=["Resource"])
    assert sorted(places(left_out)) == [
        *("al", "cora", "post:Note", "post:Note", "post:Note", "post:by", "post:ink", "post:ink"),
        *("post:shape", "post:weight", "sweet.classes.post:Agent.abstract"),
    ]
