"""The classes of a plain ontology: hierarchy, lists, names and emphasis."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.ontology.formats.owl.models import EX, model_of, reading_of, restriction


def test_terms_keep_their_iris_and_get_unique_keys_and_readable_labels():
    model = model_of("""
        :Person a owl:Class ; rdfs:label "Mensch"@de, "Human"@en ; skos:definition "Someone."@en .
        foaf:Person a owl:Class .
        :OldMapSheet a rdfs:Class .
        :birthDate a rdf:Property ; rdfs:label "birthDate" ; rdfs:domain :Person .
        :ph a rdf:Property ; rdfs:label "pH" ; rdfs:domain :Person .
    """)
    classes = {each.iri: each for each in model.definition.classes}
    assert model.definition.profile == "plain"
    assert classes[EX + "Person"].labels == {"de": "Mensch", "en": "Human"}
    assert classes[EX + "Person"].comments == {"en": "Someone."}
    assert classes["http://xmlns.com/foaf/0.1/Person"].key == "foaf:Person" != classes[EX + "Person"].key
    assert classes[EX + "OldMapSheet"].labels == {"": "Old map sheet"}
    assert [each.labels[""] for each in model.definition.properties] == ["birth date", "pH"]


def test_properties_with_one_label_are_told_apart_only_where_they_meet():
    model = model_of("""
        :A a owl:Class . :B a owl:Class .
        :P5_consists_of rdfs:label "consists of" ; rdfs:domain :A .
        :P9_consists_of rdfs:label "consists of" ; rdfs:domain :A .
        :P45_consists_of rdfs:label "consists of" ; rdfs:domain :B .
    """)
    labels = [each.labels[""] for each in model.definition.properties]
    assert labels == ["consists of (P5)", "consists of (P9)", "consists of"]


@pytest.mark.parametrize(
    "axioms",
    [
        ":Book owl:equivalentClass :Volume .",
        ":Book rdfs:subClassOf :Volume . :Volume rdfs:subClassOf :Book .",
    ],
)
def test_equivalent_classes_share_fields_and_links(axioms):
    model = model_of(f"""
        :Book a owl:Class ; rdfs:label "Book" . :Volume a owl:Class ; rdfs:subClassOf :Item .
        :Item a owl:Class . {axioms}
        :pages rdfs:domain :Volume . :price rdfs:domain :Item .
        :cites rdfs:domain :Book ; rdfs:range :Volume .
    """)
    assert set(model.fields("Book")) == set(model.fields("Volume")) == {"pages", "price", "cites"}
    assert model.takes("Book", "cites") == {"Book"}
    assert model.below("Book") == {"Volume"}
    assert "(1)" in model.warning("equivalent")


def test_a_definition_gathers_the_classes_that_meet_it():
    model = model_of(f"""
        :Person a owl:Class . :Poem rdfs:subClassOf :Text . :Text a owl:Class . :Map a owl:Class .
        :rhymes rdfs:subPropertyOf :writes .
        :Writer owl:equivalentClass [
            owl:intersectionOf (:Person {restriction("writes", "owl:someValuesFrom :Text")}) ] .
        :Poet rdfs:subClassOf :Person, {restriction("rhymes", "owl:someValuesFrom :Poem")} .
        :Mapper rdfs:subClassOf :Person, {restriction("writes", "owl:someValuesFrom :Map")} .
        :Robot rdfs:subClassOf {restriction("writes", "owl:someValuesFrom :Text")} .
        :Work a owl:Class ; owl:unionOf (:Text :Map) .
    """)
    assert model.below("Writer") == {"Poet"}
    assert model.below("Person") == {"Writer", "Poet", "Mapper"}
    assert model.below("Work") == {"Text", "Poem", "Map"}


def test_deprecated_terms_stay_but_are_not_offered():
    model = model_of("""
        :Book a owl:Class . :Tome a owl:Class ; owl:deprecated true . :Scroll a owl:DeprecatedClass .
        :title rdfs:domain :Book . :heading rdfs:domain :Book ; schema:supersededBy :title .
        :Binding owl:oneOf (:cloth :skin) . :skin owl:deprecated true .
    """)
    assert model.flagged("abstract") == {"Tome", "Scroll"}
    assert model.flagged("primary") == {"Book"}
    assert {name: each.hidden for name, each in model.fields("Book").items()} == {
        "title": False,
        "heading": True,
    }
    assert [node.retired for node in model.lists["Binding"].nodes] == [False, True]
    assert "(2)" in model.warning("Deprecated classes")


def test_one_of_gives_a_list_in_the_files_order():
    model = model_of("""
        :Event a owl:Class .
        :Day owl:equivalentClass [ owl:oneOf (:mon :sat :fri) ] .
        :mon rdfs:label "Monday" ; skos:altLabel "Mo" .
        :on rdfs:domain :Event ; rdfs:range :Day .
        :weekend rdfs:domain :Event ; rdfs:range [ owl:oneOf (:sat) ] .
        :mood rdfs:domain :Event ; rdfs:range [ owl:oneOf (:glad :sad) ] .
        :size rdfs:domain :Event ; rdfs:range [ a rdfs:Datatype ; owl:oneOf (2 1) ] .
    """)
    assert set(model.classes) == {"Event"}
    assert model.terms("Day") == ["Monday", "Sat", "Fri"]
    assert model.lists["Day"].nodes[0].aliases == {"": ("Mo",)}
    assert model.takes("Event", "on") == model.takes("Event", "weekend") == {"Day"}
    assert "weekend" in model.warning("whole list")
    assert [node.iri for node in model.lists["mood-values"].nodes] == [EX + "glad", EX + "sad"]
    assert [node.name for node in model.lists["size-values"].nodes] == ["2", "1"]
    assert model.properties["size"].datatype.endswith("#integer")


def test_enumerations_of_schema_org_give_lists():
    model = model_of("""
        schema:Thing a rdfs:Class . schema:Enumeration rdfs:subClassOf schema:Thing .
        schema:Offer rdfs:subClassOf schema:Thing . schema:Status rdfs:subClassOf schema:Enumeration .
        schema:Stock rdfs:subClassOf schema:Status .
        schema:SoldOut a schema:Stock . schema:InStock a schema:Stock .
        schema:status schema:domainIncludes schema:Offer ; schema:rangeIncludes schema:Status, schema:Text .
    """)
    assert set(model.classes) == {"Thing", "Offer"}
    assert model.terms("Stock") == ["In stock", "Sold out"]
    assert model.takes("Offer", "status") == {"Stock"}


def test_a_range_with_individuals_and_no_fields_is_a_list_unless_it_is_a_usual_kind_of_record():
    model = model_of("""
        :Thesis a owl:Class . :Degree a owl:Class . :Person a owl:Class . :School a owl:Class .
        :ma a :Degree . :phd a :Degree . :ann a :Person . :bo a :Person . :eth a :School . :mit a :School .
        :degree rdfs:domain :Thesis ; rdfs:range :Degree . :by rdfs:domain :Thesis ; rdfs:range :Person .
        :at rdfs:domain :Thesis ; rdfs:range :School . :town rdfs:domain :School .
    """)
    assert set(model.lists) == {"Degree"}
    assert set(model.classes) == {"Thesis", "Person", "School"}


def test_ranges_reach_the_skos_schemes_of_the_set():
    model = model_of("""
        :Book a owl:Class . :genres a skos:ConceptScheme . :tongues a skos:ConceptScheme .
        :novel a skos:Concept ; skos:inScheme :genres . :latin a skos:Concept ; skos:inScheme :tongues .
        :subject rdfs:domain :Book ; rdfs:range skos:Concept .
        :genre rdfs:domain :Book ; rdfs:range [ owl:onProperty skos:inScheme ; owl:hasValue :genres ] .
    """)
    assert len(model.definition.lists) == 2
    assert model.takes("Book", "subject") == {"genres", "tongues"}
    assert model.takes("Book", "genre") == {"genres"}


def test_of_many_types_the_used_and_the_familiar_are_primary():
    turtle = ":Entity a owl:Class . :Agent rdfs:subClassOf :Entity . :Charter rdfs:subClassOf :Entity ."
    turtle += ":Person rdfs:subClassOf :Agent . :Group rdfs:subClassOf :Agent ."
    turtle += "".join(f":Kind{n} rdfs:subClassOf :Entity ." for n in range(30))
    turtle += ":note rdfs:domain :Entity . :seal rdfs:domain :Charter . :issued rdfs:domain :Agent ."
    assert model_of(turtle).flagged("primary") == {"Person", "Group", "Charter"}


def test_a_term_that_is_class_and_property_or_derives_from_the_other_kind_loads():
    model = model_of("""
        :Name a owl:Class . :link a owl:Class, rdf:Property .
        :nick a rdf:Property ; rdfs:subPropertyOf :Name, :alias . :alias rdfs:subPropertyOf :nick .
    """)
    assert set(model.classes) == {"Name"}
    assert set(model.fields("Name")) == {"link", "nick", "alias"}
    assert "nick" in model.warning("lose a parent")


def test_expressions_that_are_deep_or_contain_themselves_are_counted():
    deep = "".join(f"_:n{n} owl:unionOf (_:n{n + 1} _:n{n + 1} :A) ." for n in range(500))
    model = model_of(f"""
        :A a owl:Class .
        :B rdfs:subClassOf [ owl:complementOf :A ], {restriction("p", 'owl:cardinality "x"')} .
        :p rdfs:domain _:n0 ; rdfs:range _:self . _:self owl:unionOf (_:self :B) . {deep}
    """)
    assert model.takes("A", "p") == {"B"}
    assert "(1)" in model.warning("cannot check")


@pytest.mark.parametrize("below", ["rdfs:subClassOf", "rdfs:subPropertyOf"])
def test_a_hierarchy_that_is_too_deep_is_refused(below):
    reading = reading_of("".join(f":T{n + 1} {below} :T{n} ." for n in range(3000)))
    assert [str(each) for each in reading.report.errors] == [
        "model.ttl, T101: This term lies more than 100 levels deep in its hierarchy."
    ]


NAMES = st.sampled_from([":A", ":B", ":C", ":D", "owl:Thing", "foaf:Agent", "xsd:int", "xsd:boolean", ":p"])
PROPERTIES = st.sampled_from([":p", ":q", ":r"])
EXPRESSIONS = st.recursive(
    NAMES
    | st.sampled_from(["[ owl:oneOf (:x :y) ]", '[ owl:oneOf ("a" 1) ]', "[ owl:oneOf (:y :A) ]", "[]"]),
    lambda inner: (
        st.builds("[ owl:{} ({} {}) ]".format, st.sampled_from(["unionOf", "intersectionOf"]), inner, inner)
        | st.builds("[ owl:onProperty {} ; owl:allValuesFrom {} ]".format, PROPERTIES, inner)
        | st.builds("[ owl:onProperty {} ; owl:someValuesFrom {} ]".format, PROPERTIES, inner)
        | st.builds(
            "[ owl:onProperty {} ; owl:qualifiedCardinality 1 ; owl:onClass {} ]".format, PROPERTIES, inner
        )
    ),
    max_leaves=3,
)
AXIOMS = (
    st.builds(
        "{} {} {} .".format, NAMES, st.sampled_from(["rdfs:subClassOf", "owl:equivalentClass"]), EXPRESSIONS
    )
    | st.builds("{} {} {} .".format, PROPERTIES, st.sampled_from(["rdfs:domain", "rdfs:range"]), EXPRESSIONS)
    | st.builds(
        "{} {} {} .".format, PROPERTIES, st.sampled_from(["rdfs:subPropertyOf", "owl:inverseOf"]), PROPERTIES
    )
)


@settings(max_examples=150)
@given(st.lists(AXIOMS, max_size=12))
def test_any_mix_of_axioms_without_a_contradiction_gives_a_sound_model(axioms):
    assert reading_of(":Z a owl:Class ." + " ".join(axioms)).report.errors == []
