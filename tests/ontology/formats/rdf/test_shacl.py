"""Shapes as a model."""

import re

import pytest

from ontology.iris import KB, RDFS, XSD
from tests.ontology.formats.rdf.sets import EX, PREFIXES, by_name, fields, loaded, read, told


def book(*shapes, more=""):
    listed = ", ".join(f"[ {each} ]" for each in shapes)
    return loaded(f":S sh:targetClass :Book ; sh:property {listed} . {more}")


def field(*shapes, path="p", more=""):
    reading = book(*(f"sh:path :{path} ; {each}" for each in shapes), more=more)
    return fields(reading.definition, "Book")[path]


@pytest.mark.parametrize(
    ("path", "shape", "expected"),
    [
        ("p", "sh:datatype xsd:positiveInteger", ("integer", "Spinbox", XSD + "positiveInteger")),
        ("p", "sh:datatype xsd:gYear", ("date", "Date", XSD + "gYear")),
        ("p", "sh:nodeKind sh:IRI", ("uri", "SimpleText", RDFS + "Resource")),
        ("p", "sh:or ([sh:datatype xsd:dateTime] [sh:datatype xsd:date])", ("date", "Date", XSD + "date")),
        ("p", "sh:or ([sh:datatype xsd:string] [sh:datatype rdf:langString])", ("text", "SimpleText", "")),
        ("p", "sh:node [ sh:datatype xsd:decimal ]", ("decimal", "SimpleText", "")),
        ("p", "sh:minInclusive 3", ("decimal", "SimpleText", "")),
        ("p", "sh:in (true false)", ("boolean", "Checkbox", "")),
        ("startDate", "sh:nodeKind sh:Literal", ("date", "Date", "")),
        ("candidate", "sh:nodeKind sh:Literal", ("text", "SimpleText", "")),
        ("description", "sh:nodeKind sh:Literal", ("text", "Textarea", "")),
    ],
)
def test_value_types(path, shape, expected):
    _cardinality, prop = field(shape, path=path)
    assert (prop.value_type, prop.gui_element, prop.datatype) == expected


def test_several_shapes_on_one_path_are_combined():
    cardinality, prop = field(
        "sh:minCount 1 ; sh:maxCount 9 ; sh:name 'Copies'@en ; sh:minInclusive 2 ; sh:maxExclusive 100",
        "sh:minCount 2 ; sh:maxCount 10 ; sh:datatype xsd:integer ; sh:minInclusive 10",
        "sh:name 'Kopien'@de ; sh:description 'All'",
    )
    assert (cardinality.min, cardinality.max, prop.value_type) == (2, 9, "integer")
    assert (prop.labels, prop.comments) == ({"en": "Copies", "de": "Kopien"}, {"": "All"})
    assert prop.constraints == {"min": "10", "below": "100"}


def test_all_patterns_hold():
    _cardinality, prop = field(
        "sh:pattern '^a' ; sh:flags 'i' ; sh:minLength 2", "sh:pattern 'z$' ; sh:maxLength 5"
    )
    assert [text for text in ("Abz", "abZ", "bz", "az") if re.search(prop.constraints["pattern"], text)] == [
        "Abz",
        "az",
    ]
    assert (prop.constraints["min_length"], prop.constraints["max_length"]) == ("2", "5")


def test_a_warning_binds_nobody_but_tells_the_type():
    cardinality, prop = field(
        "sh:severity sh:Warning ; sh:minCount 1 ; sh:datatype xsd:date ; sh:pattern 'x'"
    )
    assert (cardinality.min, prop.value_type, prop.constraints) == (0, "date", {})


def test_links_narrow_and_widen():
    more = ":Poet rdfs:subClassOf :Person ."
    either = "sh:or ([sh:class :Person] [sh:class :Poet] [sh:class :Firm])"
    assert field(either, more=more)[1].range_classes == (EX + "Person", EX + "Firm")
    assert field(either, "sh:class :Poet", more=more)[1].range_classes == (EX + "Poet",)
    assert field("sh:node :T", more=":T sh:targetClass :Firm .")[1].range_classes == (EX + "Firm",)


def test_a_nested_shape_without_a_class_is_embedded():
    definition = book(
        "sh:path :address ; sh:node :Place", more=":Place sh:property [ sh:path :town ] ."
    ).definition
    place = by_name(definition.classes)["Place"]
    assert (place.embedded, place.primary, list(fields(definition, "Place"))) == (True, False, ["town"])


def test_enumerations_become_lists():
    definition = book(
        "sh:path :a ; sh:in (:red :green)",
        "sh:path :b ; sh:in (:green :blue)",
        "sh:path :size ; sh:in (1 22)",
        more=":red rdfs:label 'Rot'@de .",
    ).definition
    lists, form = {each.iri: each for each in definition.lists}, fields(definition, "Book")
    a, b, size = ([node for iri in form[name][1].range_lists for node in lists[iri].nodes] for name in form)
    assert [[node.iri.removeprefix(EX) for node in each] for each in (a, b)] == [
        ["red", "green"],
        ["green", "blue"],
    ]
    assert a[0].labels == {"de": "Rot"}
    assert ([node.name for node in size], form["size"][1].datatype) == (["1", "22"], XSD + "integer")


def test_a_concept_scheme_among_the_files_is_the_range():
    scheme = ":s a skos:ConceptScheme . :c a skos:Concept ; skos:inScheme :s ."
    shape = "sh:node [ sh:property [ sh:path skos:inScheme ; sh:hasValue :s ] ]"
    assert field(shape, more=scheme)[1].range_lists == (EX + "s",)
    assert field(shape)[1].value_type == "uri"


def test_order_and_groups():
    groups = ":G rdfs:label 'Late' ; sh:order 2 . :H rdfs:label 'Early' ; sh:order 1 ."
    shapes = ("sh:path :a ; sh:group :G ; sh:order 0", "sh:path :b ; sh:group :H ; sh:order 7.5")
    form = fields(book(*shapes, "sh:path :c ; sh:group :H ; sh:order -1", more=groups).definition, "Book")
    ordered = sorted((each.order, name, each.group[""]) for name, (each, _prop) in form.items())
    assert [each[1:] for each in ordered] == [("c", "Early"), ("b", "Early"), ("a", "Late")]


def test_a_vocabulary_gives_labels_and_hierarchy_and_a_class_may_vary_a_property():
    shapes = """:Work a rdfs:Class, sh:NodeShape ;
      sh:property [ sh:path :by ; sh:class :Agent ], [ sh:path :on ] .
    :S sh:targetClass :Book ;
      sh:property [ sh:path :by ; sh:class :Poet ; sh:minCount 1 ; sh:name "Poet" ] ."""
    vocabulary = """:Book rdfs:subClassOf :Work ; rdfs:label "Buch"@de . :Novel rdfs:subClassOf :Book .
    :Poet rdfs:subClassOf :Agent . :by rdfs:label "Maker" . :on rdfs:range xsd:date ."""
    definition = loaded(shapes, vocabulary).definition
    classes, work, novel = (
        by_name(definition.classes),
        fields(definition, "Work"),
        fields(definition, "Novel"),
    )
    assert (classes["Book"].labels, classes["Book"].parents) == ({"de": "Buch"}, (EX + "Work",))
    assert (classes["Work"].parents, classes["Novel"].cardinalities) == ((KB + "Resource",), ())
    assert [(each.min, prop.labels, prop.range_classes) for each, prop in (work["by"], novel["by"])] == [
        (0, {"": "Maker"}, (EX + "Agent",)),
        (1, {"": "Poet"}, (EX + "Poet",)),
    ]
    assert novel["on"][1].value_type == "date"


def test_what_gives_no_field_or_is_not_enforced_is_told():
    reading = book(
        "sh:path [ sh:inversePath :a ]",
        "sh:path :b ; sh:deactivated true",
        "sh:path :c ; sh:uniqueLang true ; sh:pattern '('",
        more=":S sh:closed true ; sh:node :S .",
    )
    assert list(fields(reading.definition, "Book")) == ["c"]
    for words in (
        "chained path (1)",
        "deactivated (1)",
        "sh:uniqueLang (1)",
        "cannot be read",
        "closed shapes of Book",
    ):
        assert words in told(reading.report.warnings)


def test_contradicting_counts_are_an_error():
    text = ":S sh:targetClass :Book ; sh:property [ sh:path :a ; sh:minCount 2 ; sh:maxCount 1 ] ."
    assert "a.ttl, Book, a: The cardinality" in told(read({"a.ttl": PREFIXES + text}).report.errors)


def test_a_misspelt_datatype_is_named_with_the_likely_one():
    said = told(
        book("sh:path :sent ; sh:datatype xsd:Date", "sh:path :key ; sh:datatype xsd:NCName").report.warnings
    )
    assert re.search(
        r'no datatype "Date", so these fields take any text: \S*sent\. Did you mean "date"', said
    )
    assert "NCName" not in said


def test_an_unused_list_counts_as_one_statement():
    said = told(book("sh:path :p ; sh:languageIn ('en' 'de')").report.warnings)
    assert "Not used: 1 statement that a form has no place for: sh:languageIn (1)." in said
