"""What a record becomes in the store, and in which graph."""

from dataclasses import replace
from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pyoxigraph import Literal as Text
from pyoxigraph import NamedNode, Triple
from rdflib import RDF, RDFS, SKOS, Literal, URIRef

from sweet.resources import content
from sweet.resources.content import GivenValue, Submission
from sweet.resources.models import Resource, Value
from sweet.resources.operations import claim_resource, delete_resource, transition_resource, update_resource
from sweet.resources.outbox import enqueue_resource
from sweet.triplestore.statements import replace_graph
from sweet.triplestore.sync import drain
from tests import cast as casting
from tests.cast import Cast
from tests.model import letters_definition
from tests.triplestore.stores import GRAPHS, iri, kb, letters, sweet

MEMBERS = "CR knora-admin:ProjectAdmin|D knora-admin:ProjectMember"
EVERYONE = MEMBERS + "|V knora-admin:KnownUser,knora-admin:UnknownUser"


def linking(cast, target, words="see"):
    link = f'<a class="salsah-link" href="{iri(cast, target)}">{words}</a>'
    return f"<text><p>{link} and {link}</p></text>"


def facts(graph, node):
    return {str(predicate).rpartition("#")[2]: term for predicate, term in graph.predicate_objects(node)}


@pytest.mark.parametrize(
    ("state", "restricted", "graph"),
    [
        ("draft", False, "workspace"),
        ("in-curation", False, "workspace"),
        ("published", False, "published"),
        ("withdrawn", False, "withdrawn"),
        ("published", True, "workspace"),
        ("withdrawn", True, "workspace"),
    ],
)
def test_a_record_stands_in_the_graph_for_its_state(cast, store, state, restricted, graph):
    letter = cast.letter("Marker", title="Marker", state=state, restricted=restricted)
    drain(store)

    assert store.graphs_with(cast.project, "Marker") == {graph}
    permissions = set(store.graph(cast.project).objects(None, kb.hasPermissions))
    assert permissions == {Literal(EVERYONE if graph == "published" else MEMBERS)}
    status = store.graph(cast.project, graph).value(None, sweet.record, iri(cast, letter))
    assert store.graph(cast.project, graph).value(status, sweet.state) == Literal(state)


def test_a_private_project_has_an_empty_published_graph(db, store):
    cast = Cast(letters_definition(public=False))
    cast.letter("Marker", state="published")
    drain(store)

    assert store.graphs_with(cast.project, "Marker") == {"workspace"}
    assert len(store.graph(cast.project, "published")) == 0


def test_a_record_and_its_value_have_knoras_shape(cast, store):
    letter = cast.letter(title=GivenValue("Titel", language="de", comment="as written"), keyword=["a", "b"])
    drain(store)

    graph, author = store.graph(cast.project), URIRef(cast.users["owner"].iri)
    record = facts(graph, iri(cast, letter))
    node = record.pop("title")
    assert record.pop("keyword")
    assert record == {
        "type": letters.Letter,
        "label": Literal("To the printer"),
        "isDeleted": Literal(False),
        "attachedToUser": author,
        "attachedToProject": URIRef(cast.project.iri),
        "hasPermissions": Literal(MEMBERS),
        "creationDate": Literal(letter.created_at),
    }
    assert node.startswith(f"http://rdfh.ch/0A01/{letter.uid}/values/")
    assert facts(graph, node) == {
        "type": kb.TextValue,
        "valueHasString": Literal("Titel"),
        "valueHasLanguage": Literal("de"),
        "valueHasComment": Literal("as written"),
        "hasTextValueType": kb.UnformattedText,
        "valueHasUUID": Literal(letter.values.get(language="de").uuid),
        "valueHasOrder": Literal(0),
        "valueCreationDate": Literal(letter.created_at),
        "attachedToUser": author,
        "isDeleted": Literal(False),
        "hasPermissions": Literal(MEMBERS),
    }
    keywords = [facts(graph, each) for each in graph.objects(None, letters.keyword)]
    assert {str(each["valueHasString"]): int(each["valueHasOrder"]) for each in keywords} == {"a": 0, "b": 1}


def test_an_edited_value_gets_a_new_node_with_the_old_uuid(cast, store):
    letter = cast.letter(text="<text><p>Old <em>words</em></p></text>")
    drain(store)
    before = store.graph(cast.project)
    uuid = letter.values.get(type="richtext").uuid
    update_resource(cast.owner, letter.uid, 1, Submission(values=casting.given(text=GivenValue("New", uuid))))
    drain(store)

    after, node = store.graph(cast.project), iri(cast, letter)
    assert after.value(node, letters.title) == before.value(node, letters.title)
    assert after.value(after.value(node, letters.text), kb.valueHasUUID) == Literal(uuid)
    assert store.graphs_with(cast.project, before.value(node, letters.text)) == set()
    assert after.value(node, kb.lastModificationDate) == Literal(Resource.objects.get().modified_at)


def test_a_link_to_a_hidden_record_is_only_its_iri(cast, store):
    person = cast.person("Marker", keyword="Marker")
    letter = cast.letter(author=person.uid, text=linking(cast, person), state="published")
    drain(store)

    public, source, target = store.graph(cast.project, "published"), iri(cast, letter), iri(cast, person)
    link = facts(public, public.value(source, letters.authorValue))
    assert public.value(source, letters.author) == target
    assert [link[name] for name in ("subject", "predicate", "object")] == [source, letters.author, target]
    assert facts(public, target) == {}
    assert store.graphs_with(cast.project, "Marker") == {"workspace"}


def test_replacing_a_record_leaves_those_that_it_links_to(cast, store):
    other = cast.letter("Other", text="<text><p>Words</p></text>")
    drain(store)
    before = set(store.graph(cast.project))
    letter = cast.letter(text=linking(cast, other))
    drain(store)
    delete_resource(cast.owner, letter.uid)
    drain(store)

    assert set(store.graph(cast.project)) == before


def test_a_standoff_link_counts_texts_with_their_footnotes_and_not_tags(cast, store):
    person, noted = cast.person(), cast.person("In a note")
    note = f"&lt;a class='salsah-link' href='{iri(cast, noted)}'&gt;x&lt;/a&gt;"
    texts = [
        linking(cast, person),
        linking(cast, person, "cf."),
        f'<text>A<footnote content="{note}"/></text>',
    ]
    letter = cast.letter(text=texts, state="published")
    drain(store)

    graph = store.graph(cast.project)
    assert set(graph.objects(iri(cast, letter), kb.hasStandoffLinkTo)) == {
        iri(cast, person),
        iri(cast, noted),
    }
    links = [facts(graph, each) for each in graph.objects(None, kb.hasStandoffLinkToValue)]
    counts = {each["object"]: int(each["valueHasRefCount"]) for each in links}
    assert counts == {iri(cast, person): 2, iri(cast, noted): 1}
    link = links[0]
    assert link["attachedToUser"].endswith("knora-admin#SystemUser")
    assert link["hasPermissions"] == Literal("CR knora-admin:SystemUser|V knora-admin:UnknownUser")
    assert "valueHasOrder" not in link


def test_private_texts_do_not_count_in_public(cast, store):
    known, secret = cast.person(), cast.person("Secret")
    private = [GivenValue(linking(cast, each, "hush"), private=True) for each in (known, secret)]
    cast.letter(text=[linking(cast, known), *private], state="published")
    drain(store)

    def counts(graph):
        links = [facts(graph, each) for each in graph.objects(None, kb.hasStandoffLinkToValue)]
        return sorted((each["object"], int(each["valueHasRefCount"])) for each in links)

    assert counts(store.graph(cast.project, "published")) == [(iri(cast, known), 1)]
    assert counts(store.graph(cast.project)) == sorted(
        (iri(cast, each), 1) for each in (known, known, secret)
    )
    assert store.graphs_with(cast.project, secret.uid) == {"workspace"}
    assert sum(len(store.graph(cast.project, name)) for name in GRAPHS) == len(store.graph(cast.project))


@pytest.mark.parametrize("state", ["published", "withdrawn"])
def test_private_values_and_owners_go_to_the_workspace(cast, store, state):
    archive = cast.record("Archive", "The archive")
    values = {"keyword": GivenValue("Marker", private=True), "keeper": GivenValue(archive.uid, private=True)}
    letter = cast.letter(contact="Marker", state=state, **values)
    claim_resource(cast.curator, letter.uid)
    drain(store)

    for secret in ("Marker", archive.uid, cast.users["curator"].uid):
        assert store.graphs_with(cast.project, secret) == {"workspace"}
    graph = store.graph(cast.project)
    status = facts(graph, graph.value(None, sweet.record, iri(cast, letter)))
    assert (status["owner"], status["provider"]) == (URIRef(cast.users["curator"].iri), iri(cast, archive))
    assert graph.value(graph.value(iri(cast, letter), letters.contact), kb.hasPermissions) == Literal(MEMBERS)


def test_a_withdrawn_record_leaves_the_public_graph_and_a_deleted_one_all(cast, store):
    letter = cast.letter(text=linking(cast, cast.person()), contact="x", state="published")
    drain(store)
    transition_resource(cast.curator, letter.uid, "withdrawn")
    drain(store)
    assert store.graphs_with(cast.project, letter.uid) == {"withdrawn", "workspace"}

    claim_resource(cast.curator, letter.uid)
    delete_resource(cast.curator, letter.uid)
    drain(store)
    assert store.graphs_with(cast.project, letter.uid) == set()


def test_a_stray_value_is_in_no_graph(cast, store):
    letter = cast.letter(keyword="Marker", state="published")
    born = cast.owner.schema.properties["letters:born"]
    Value.objects.filter(data={"text": "Marker"}).update(property=born.id)
    assert content.is_stray(cast.owner.schema.classes["letters:Letter"], letter.values.get(property=born.id))
    drain(store)

    assert store.graphs_with(cast.project, "Marker") == set()


def test_an_imported_record_keeps_its_iri(cast, store):
    letter = cast.letter()
    Resource.objects.update(imported_iri="https://example.org/letters#1")
    for _twice in range(2):
        enqueue_resource(letter)
        drain(store)

    graph = store.graph(cast.project)
    assert list(graph.subjects(RDF.type, letters.Letter)) == [URIRef("https://example.org/letters#1")]


def test_the_plain_profile_has_direct_triples(db, store):
    cast = Cast(replace(letters_definition(), profile="plain"))
    person = cast.person()
    values = {"pages": 3, "sent": "GREGORIAN:1850-03-04", "genre": "love", "author": person.uid}
    letter = cast.letter(title=GivenValue("Titel", language="de"), contact="x", state="published", **values)
    store.publish(cast.project)

    graph = store.graph(cast.project, "model", "published")
    love = graph.value(None, RDFS.label, Literal("Love", lang="en"))
    assert facts(graph, iri(cast, letter)) == {
        "type": letters.Letter,
        "label": Literal("To the printer"),
        "title": Literal("Titel", lang="de"),
        "pages": Literal(3),
        "sent": Literal(date(1850, 3, 4)),
        "genre": love,
        "author": iri(cast, person),
    }
    assert graph.value(graph.value(love, SKOS.broader), RDFS.label) == Literal("Private", lang="en")
    assert graph.value(letters.Postcard, RDFS.subClassOf) == letters.Letter
    assert store.graphs_with(cast.project, kb) == set()
    assert store.graph(cast.project, "workspace").value(iri(cast, letter), letters.contact) == Literal("x")


PIECES = [
    '"',
    '"""',
    "'",
    "\\",
    "\\u0022",
    "\\U0000005C",
    "u",
    "\n",
    "\r",
    "\t",
    "} ; DROP ALL ; #",
    "\x7f",
    "😀",
]


@given(st.lists(st.sampled_from(PIECES) | st.characters(codec="utf-8")).map("".join))
@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
def test_any_text_stays_inside_its_literal(store, text):
    node = NamedNode("https://example.org/node")
    store.update(replace_graph(node, [Triple(node, node, Text(text))]))

    assert store.select("SELECT ?o WHERE { GRAPH ?g { ?s ?p ?o } }") == [(Text(text),)]


def test_a_typed_escape_is_safe_with_a_store_that_decodes_escapes_first():
    node = NamedNode("https://example.org/node")

    assert r'"\\\u00750022"' in replace_graph(node, [Triple(node, node, Text(r"\u0022"))])
