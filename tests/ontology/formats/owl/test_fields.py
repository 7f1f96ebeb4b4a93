"""The fields that a plain ontology's domains, ranges and restrictions give."""

import pytest

from ontology.iris import RDFS, XSD
from tests.ontology.formats.owl.models import model_of, reading_of, restriction

CLASSES = """
    :Agent a owl:Class . :Person rdfs:subClassOf :Agent . :Firm rdfs:subClassOf :Agent .
    :Work a owl:Class . :Book rdfs:subClassOf :Work . :Place a owl:Class .
"""


def holders(model, prop):
    return {name for name in model.classes if prop in model.fields(name)}


@pytest.mark.parametrize(
    ("axioms", "expected"),
    [
        (":p rdfs:domain :Work .", {"Work", "Book"}),
        (":p rdfs:domain [ owl:unionOf (:Book :Place) ] .", {"Book", "Place"}),
        (":p rdfs:domain :Work, :Book .", {"Book"}),
        (":p rdfs:domain :Firm, :Place .", {"Firm", "Place"}),
        (
            ":Inn rdfs:subClassOf :Firm, :Place . :p rdfs:domain [ owl:intersectionOf (:Agent :Place) ] .",
            {"Inn"},
        ),
        (":p schema:domainIncludes :Book, :Firm .", {"Book", "Firm"}),
        (":p dcam:domainIncludes :Place .", {"Place"}),
        (":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r . :r rdfs:domain :Book .", {"Book"}),
        (":p a owl:ObjectProperty . :q owl:inverseOf :p ; rdfs:range :Place .", {"Place"}),
        (":Firm rdfs:subClassOf foaf:Group . :p rdfs:domain foaf:Group .", {"Firm"}),
        (":p rdfs:domain foaf:Project .", {"Project"}),
        (
            ":Inn rdfs:subClassOf :Firm, :Place . :Press rdfs:subClassOf :Firm, :Work . :p rdfs:domain "
            "[ owl:unionOf ([ owl:intersectionOf (:Firm :Place) ] [ owl:intersectionOf (:Firm :Work) ]) ] .",
            {"Inn", "Press"},
        ),
        (":p a rdf:Property .", {"Thing", "Agent", "Person", "Firm", "Work", "Book", "Place"}),
        (":p rdfs:domain owl:Class .", set()),
    ],
)
def test_domains(axioms, expected):
    assert holders(model_of(CLASSES + axioms), "p") == expected


def test_properties_with_no_domain_need_a_class_above_all_only_if_there_is_none():
    assert model_of(CLASSES + ":p a rdf:Property .").flagged("abstract") == {"Thing"}
    assert set(model_of(":Work a owl:Class . :p a rdf:Property .").classes) == {"Work"}
    alone = model_of(":p a rdf:Property .")
    assert (alone.flagged("primary"), alone.flagged("abstract")) == ({"Thing"}, set())


@pytest.mark.parametrize(
    ("axioms", "expected"),
    [
        (":p rdfs:range :Agent .", {"Agent"}),
        (":p rdfs:range [ owl:unionOf (:Person :Place :Agent) ] .", {"Agent", "Place"}),
        (":p schema:rangeIncludes :Person, :Place .", {"Person", "Place"}),
        (":p schema:rangeIncludes :Place, schema:Text .", {"Place"}),
        (":p schema:rangeIncludes :Place, schema:URL .", "uri"),
        (":p schema:rangeIncludes schema:Date, schema:DateTime .", "date"),
        (":p schema:rangeIncludes schema:Integer, schema:Number .", "decimal"),
        (":p rdfs:range [ owl:unionOf (xsd:date xsd:string) ] .", "text"),
        (":p rdfs:subPropertyOf :q . :q rdfs:range :Place .", {"Place"}),
        (":p a owl:ObjectProperty ; rdfs:subPropertyOf :q . :q rdfs:range rdfs:Literal .", {"Resource"}),
        (":p owl:inverseOf :q . :q rdfs:domain :Firm .", {"Firm"}),
        (":p a owl:SymmetricProperty .", {"Book"}),
        (":p a owl:ObjectProperty .", {"Resource"}),
        (":p a owl:DatatypeProperty .", "text"),
        (":p rdfs:range foaf:Agent . :Firm rdfs:subClassOf foaf:Agent .", {"Firm"}),
    ],
)
def test_ranges(axioms, expected):
    assert model_of(CLASSES + ":p rdfs:domain :Book ." + axioms).takes("Book", "p") == expected


def test_what_lies_outside_the_files_is_given_by_its_address():
    model = model_of(f"""{CLASSES}
        :near rdfs:domain :Firm ; rdfs:range <http://example.net/geo#Point> .
        :mbox a owl:ObjectProperty ; rdfs:domain :Firm ; rdfs:range owl:Thing .
    """)
    for name in ("near", "mbox"):
        assert (model.properties[name].value_type, model.properties[name].datatype) == (
            "uri",
            RDFS + "Resource",
        )
    assert "(1)" in model.warning("not in the files")


@pytest.mark.parametrize(
    ("name", "value_type", "element"),
    [
        ("string", "text", "SimpleText"),
        ("nonNegativeInteger", "integer", "Spinbox"),
        ("double", "decimal", "SimpleText"),
        ("gYear", "date", "Date"),
        ("dateTimeStamp", "time", "TimeStamp"),
    ],
)
def test_a_datatype_gives_type_and_widget_and_is_kept(name, value_type, element):
    prop = model_of(f":A a owl:Class . :p rdfs:domain :A ; rdfs:range xsd:{name} .").properties["p"]
    assert (prop.value_type, prop.gui_element, prop.datatype) == (value_type, element, XSD + name)


def test_facets_booleans_and_long_texts():
    model = model_of("""
        :A a owl:Class .
        :Age owl:equivalentClass [ owl:onDatatype xsd:integer ;
            owl:withRestrictions ([ xsd:minInclusive 0 ] [ xsd:maxExclusive 130 ]) ] .
        :age rdfs:domain :A ; rdfs:range :Age .
        :code rdfs:domain :A ; rdfs:range [ owl:onDatatype xsd:string ;
            owl:withRestrictions ([ xsd:pattern "a|b+" ] [ xsd:length 3 ]) ] .
        :alive rdfs:domain :A ; rdfs:range xsd:boolean .
        :shortDescription rdfs:domain :A .
    """)
    assert set(model.classes) == {"A"}
    assert model.properties["age"].constraints == {"min": "0", "below": "130"}
    assert model.properties["code"].constraints == {
        "pattern": "^(?:a|b+)$",
        "min_length": "3",
        "max_length": "3",
    }
    assert model.counts("A", "alive") == (0, 1)
    assert model.properties["shortDescription"].gui_element == "Textarea"


def on_book(*says, axioms=":by rdfs:domain :Work ; rdfs:range :Agent ."):
    return model_of(
        f"{CLASSES} {axioms} :Book rdfs:subClassOf {', '.join(restriction('by', s) for s in says)} ."
    )


@pytest.mark.parametrize(
    ("says", "expected"),
    [
        (["owl:cardinality 1"], (1, 1)),
        (["owl:minCardinality 2", "owl:maxCardinality 5"], (2, 5)),
        (["owl:minCardinality 1 ; owl:maxCardinality 3"], (1, 3)),
        (["owl:someValuesFrom :Person"], (0, None)),
        (["owl:qualifiedCardinality 2 ; owl:onClass :Agent"], (2, 2)),
        (["owl:qualifiedCardinality 2 ; owl:onClass :Person"], (2, None)),
        (["owl:maxQualifiedCardinality 2 ; owl:onClass :Person", "owl:allValuesFrom :Person"], (0, 2)),
    ],
)
def test_cardinalities(says, expected):
    model = on_book(*says)
    assert model.counts("Book", "by") == expected
    assert model.counts("Work", "by") == (0, None)


def test_qualifiers_are_the_range_of_a_property_that_has_none():
    model = on_book(
        "owl:qualifiedCardinality 2 ; owl:onClass :Person",
        "owl:maxQualifiedCardinality 1 ; owl:onClass :Firm",
        axioms=":by a owl:ObjectProperty .",
    )
    assert (model.takes("Book", "by"), model.counts("Book", "by")) == ({"Person", "Firm"}, (2, 3))
    loose = on_book("owl:someValuesFrom :Person", axioms=":by a owl:ObjectProperty .")
    assert loose.takes("Book", "by") == {"Person", "Resource"}


def test_a_maximum_of_none_hides_the_field_and_a_contradiction_is_refused():
    assert on_book("owl:maxCardinality 0").fields("Book")["by"].hidden
    twice = restriction("by", "owl:minCardinality 2")
    turtle = f":by a owl:FunctionalProperty . :Book rdfs:subClassOf {twice} ."
    assert "allows no number of values" in reading_of(turtle).report.errors[0].message


def test_functional_properties_take_one_value():
    model = model_of(f"""{CLASSES}
        :born a owl:FunctionalProperty ; rdfs:domain :Person . :bornAt rdfs:subPropertyOf :born .
        :owns a owl:InverseFunctionalProperty ; rdfs:domain :Person .
        :owner owl:inverseOf :owns ; a rdf:Property .
    """)
    counts = [model.counts("Person", each)[1] for each in ("born", "bornAt", "owner", "owns")]
    assert counts == [1, 1, 1, None]


def test_all_values_from_varies_the_field_for_a_class_and_its_subclasses():
    model = model_of(f"""{CLASSES}
        :by rdfs:domain :Work ; rdfs:range :Agent . :size a owl:DatatypeProperty ; rdfs:domain :Work .
        :Poet rdfs:subClassOf :Person .
        :Book rdfs:subClassOf {restriction("by", "owl:allValuesFrom [ owl:unionOf (:Person :Place) ]")},
            {restriction("size", "owl:allValuesFrom xsd:int")} .
        :Diary rdfs:subClassOf :Book, {restriction("by", "owl:cardinality 1")} .
        :Verse rdfs:subClassOf :Work, {restriction("by", "owl:allValuesFrom :Poet")} .
        :Epic rdfs:subClassOf :Diary, :Verse .
    """)
    taken = [model.takes(each, "by") for each in ("Work", "Book", "Diary", "Epic")]
    assert taken == [{"Agent"}, {"Person"}, {"Person"}, {"Poet"}]
    assert model.counts("Epic", "by") == (1, 1)
    assert (model.takes("Work", "size"), model.takes("Diary", "size")) == ("text", "integer")


def test_a_restriction_in_a_union_gives_a_field_and_binds_nothing():
    either = restriction("isbn", "owl:cardinality 1") + restriction("issn", "owl:cardinality 1")
    model = model_of(f":Book rdfs:subClassOf [ owl:unionOf ({either}) ] .")
    assert model.counts("Book", "isbn") == model.counts("Book", "issn") == (0, None)


def test_a_sub_property_stands_beside_its_super_property_and_meets_its_minimum():
    model = model_of(f"""{CLASSES}
        :maker rdfs:domain :Work . :author rdfs:subPropertyOf :maker ; rdfs:domain :Book .
        :author rdfs:range :Person .
        :Work rdfs:subClassOf {restriction("maker", "owl:minCardinality 1")} .
        :Novel rdfs:subClassOf :Book, {restriction("author", "owl:minCardinality 1")} .
    """)
    assert (model.counts("Book", "maker"), model.counts("Book", "author")) == ((1, None), (0, None))
    assert (model.counts("Novel", "maker"), model.counts("Novel", "author")) == ((0, None), (1, None))


def test_of_many_fields_the_familiar_the_required_and_the_restricted_are_ordered():
    turtle = "".join(f":p{n} rdfs:domain :Book ." for n in range(40))
    turtle += ":hasTitle rdfs:domain :Book . :description rdfs:domain :Book . :url a rdf:Property ."
    turtle += f":Book rdfs:subClassOf {restriction('p7', 'owl:minCardinality 1')} ."
    turtle += f":Atlas rdfs:subClassOf :Book, {restriction('p3', 'owl:maxCardinality 2')} ."
    model = model_of(turtle)
    assert model.shown("Book") == ["hasTitle", "description", "p7"]
    assert model.shown("Atlas") == ["hasTitle", "description", "p7", "p3"]


def test_annotation_properties_are_counted_and_give_no_field():
    model = model_of(":A a owl:Class . :status a owl:AnnotationProperty ; rdfs:range xsd:string .")
    assert model.properties == {}
    assert "(1)" in model.warning("describe the ontology itself")
