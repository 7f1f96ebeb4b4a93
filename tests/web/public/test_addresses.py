"""The stable addresses of records and of the model's parts."""

from dataclasses import replace

import pytest
import rdflib
from rdflib.compare import isomorphic

from ontology.editing.classes import delete_class, edit_class
from ontology.editing.properties import edit_property
from ontology.iris import list_node_iri
from ontology.list_editing import nodes
from ontology.list_editing.tree import Tree
from sweet.accounts.tokens import create_token
from sweet.projects.remodel import Change, apply_change
from sweet.resources import operations
from sweet.resources.content import GivenValue
from sweet.resources.models import Resource
from sweet.triplestore.projection import project_model
from tests.cast import Cast
from tests.lab import embedded, lab_definition
from tests.model import Builder, letters_definition
from tests.web.pages import dom, record_url, text_of, url
from workflow.access import find_access

TURTLE = {"Accept": "text/turtle"}
B = Builder("0A01")
GENRE, LOVE, FAMILY = (list_node_iri("0A01", "genre", name) for name in ("", "love", "family"))


def graph(response):
    assert response.status_code == 200
    return rdflib.Graph().parse(data=response.content, format=response["Content-Type"].partition(";")[0])


def address_of(client, iri):
    response = client.get("/projects/0A01/resolve/", {"iri": iri})
    assert response.status_code == 303
    return response.url


def remodel(cast, edit):
    """`edit` makes an edit of today's model."""
    admin = find_access(cast.users["admin"], "0A01")
    done = edit(admin.schema.definition)
    moves = {name: getattr(done, name, {}) for name in ("renamed", "merged")}
    change = Change(summary=done.summary, after=done.after, base_version=admin.project.model_version, **moves)
    apply_change(admin, change, wait=True)


def delete(cast, resource):
    holder = cast.owner if resource.owner_id else cast.curator
    operations.claim_resource(holder, resource.uid)
    operations.delete_resource(holder, resource.uid)
    return resource


def merge(cast, gone, survivor):
    order = operations.Merge(gone.uid, survivor.version, gone.version, allow_hidden=True)
    operations.merge_resources(cast.curator, survivor.uid, order)


def test_a_plain_records_iri_resolves_to_its_triples_and_to_its_page(db, client, settings):
    cast = Cast(letters_definition(profile="plain"))
    letter = cast.letter("Open", state="published", contact="Private")
    iri = rdflib.URIRef(f"{settings.BASE_URL}/projects/0A01/records/{letter.uid}")
    path = iri.removeprefix(settings.BASE_URL)

    assert text_of(client.get(path), "//h1") == "Open"
    assert set(graph(client.get(path, headers=TURTLE)).predicate_objects(iri)) == {
        (rdflib.RDF.type, rdflib.URIRef(B.iri("Letter"))),
        (rdflib.RDFS.label, rdflib.Literal("Open")),
        (rdflib.URIRef(B.iri("title")), rdflib.Literal("A title")),
    }


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("", "text/html"),
        ("*/*", "text/html"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html"),
        ("text/turtle, */*;q=0.1", "text/turtle"),
        ("text/html;q=0.5, application/ld+json; profile=x", "application/ld+json"),
        ("application/json", "application/ld+json"),
        ("image/png", "text/plain"),
    ],
)
def test_accept_chooses_the_format(cast, client, accept, expected):
    for address in (record_url(cast, cast.letter(state="published")), address_of(client, LOVE)):
        response = client.get(address, headers={"Accept": accept})

        assert response["Content-Type"].startswith(expected)
        assert response.status_code == (406 if expected == "text/plain" else 200)
        assert "Accept" in response["Vary"].split(", ")


def test_endings_give_the_same_triples_whatever_is_accepted(cast, client):
    address = record_url(cast, cast.letter(state="published")).rstrip("/")
    wanted = graph(client.get(address, headers=TURTLE))

    assert f'<{address}.ttl>; rel="alternate"; type="text/turtle"' in client.get(address)["Link"]
    for ending in ("ttl", "jsonld", "nt"):
        assert isomorphic(graph(client.get(f"{address}.{ending}", headers={"Accept": "text/html"})), wanted)
    assert len(graph(client.get(f"{address}.ttl?profile=plain"))) < len(wanted)
    assert client.get(f"{address}.ttl?profile=odd").status_code == 400
    assert client.get(f"{address}.exe").status_code == 404


def test_members_get_drafts_but_another_sites_script_does_not(cast, client, owner):
    draft, public = (record_url(cast, cast.letter(state=each)) for each in ("draft", "published"))
    token = {**TURTLE, "Authorization": f"Token {create_token(cast.users['reader'])}"}
    foreign = {**TURTLE, "Origin": "https://example.org"}

    assert client.get(draft, headers=token).status_code == 200
    assert client.get(public, headers={**TURTLE, "Authorization": "Token wrong"}).status_code == 403
    assert "Access-Control-Allow-Origin" not in owner.get(draft, headers=TURTLE)
    assert owner.get(draft, headers=foreign).status_code == 404
    assert owner.get(public, headers=foreign)["Access-Control-Allow-Origin"] == "*"


def test_only_what_was_public_is_gone(cast, client, as_user):
    hidden_all_along = cast.letter("Secret", state="withdrawn", restricted=True)
    cases = [
        (cast.letter("Secret", state="withdrawn"), 410),
        (delete(cast, cast.letter("Secret", state="published")), 410),
        (delete(cast, cast.letter("Secret", state="withdrawn")), 410),
        (delete(cast, cast.letter("Secret")), 404),
        (delete(cast, cast.letter("Secret", state="published", restricted=True)), 404),
        (operations.restrict_resource(cast.curator, hidden_all_along.uid, False), 404),
        (operations.restrict_resource(cast.curator, cast.letter(state="withdrawn").uid, True), 404),
        (operations.transition_resource(cast.curator, cast.letter(state="published").uid, "draft"), 404),
    ]
    for number, (resource, status) in enumerate(cases):
        for reader in (client, as_user("outsider")):
            for headers in ({}, TURTLE):
                response = reader.get(record_url(cast, resource), headers=headers)
                assert (response.status_code, "Secret" in response.text) == (status, False), number
                assert ("has been withdrawn" in response.text) == (status == 410)
    assert as_user("reader").get(record_url(cast, cases[0][0])).status_code == 200


def test_a_merged_record_leads_to_the_one_that_it_went_into(cast, client):
    survivor, gone = (cast.person(state="published") for _ in range(2))
    lost, hiding = cast.person(state="published"), cast.person(state="in-curation")
    never_public, other = cast.person(state="in-curation"), cast.person(state="published")
    for pair in ((gone, survivor), (lost, hiding), (never_public, other)):
        merge(cast, *pair)

    assert client.get(record_url(cast, gone)).url == record_url(cast, survivor)
    assert client.get(url(cast, f"records/{gone.uid}.ttl")).url == url(cast, f"records/{survivor.uid}.ttl")
    assert [client.get(record_url(cast, each)).status_code for each in (lost, never_public)] == [410, 404]
    assert not client.cookies


def test_an_embedded_record_leads_to_its_parent_unless_it_is_private(db, client):
    cast = Cast(lab_definition())
    inserts = [embedded("Open", gene="a"), embedded("Private", private=True, gene="b")]
    parent = cast.record("Construct", "Outer", state="published", insert=inserts)
    answers = {
        each.label: client.get(record_url(cast, each)) for each in Resource.objects.filter(parent=parent)
    }

    assert (answers["Open"].url, answers["Private"].status_code) == (record_url(cast, parent), 404)


def test_a_knora_or_imported_iri_is_resolved(cast, client):
    own, imported, draft = cast.letter(state="published"), cast.letter(state="withdrawn"), cast.letter()
    Resource.objects.filter(pk=imported.pk).update(imported_iri="https://example.org/1")

    assert address_of(client, f"http://rdfh.ch/0A01/{own.uid}") == url(cast, f"records/{own.uid}")
    assert client.get(address_of(client, "https://example.org/1")).status_code == 410
    for iri in (f"http://rdfh.ch/0A01/{draft.uid}", "", "\0"):
        assert client.get(url(cast, "resolve/"), {"iri": iri}).status_code == 404


@pytest.mark.parametrize("profile", ["knora", "plain"])
def test_each_part_has_the_triples_of_the_models_graph(db, client, profile):
    definition = letters_definition(profile=profile)
    genre = definition.lists[0]
    twice = tuple(
        replace(n, children=(*n.children, FAMILY)) if n.name == "business" else n for n in genre.nodes
    )
    cast = Cast(replace(definition, lists=(replace(genre, nodes=twice), *definition.lists[1:])))
    model = rdflib.Graph().parse(
        data="".join(f"{each} .\n" for each in project_model(cast.project.pk)), format="nt"
    )

    for iri in (B.iri("Postcard"), B.iri("author"), GENRE, *(each.iri for each in genre.nodes)):
        address, wanted = address_of(client, iri), model.cbd(rdflib.URIRef(iri))
        assert len(wanted) >= 2
        assert isomorphic(graph(client.get(address, headers=TURTLE)), wanted), iri
        assert isomorphic(graph(client.get(address + ".jsonld")), wanted), iri
        assert text_of(client.get(address), "//aside//code") == iri


def test_the_glossary_leads_to_a_term_and_that_to_its_records(cast, client):
    cast.letter("Billet doux", state="published", genre="love")
    cast.letter("Bill", state="published", genre="invoice")
    glossary = dom(client.get(url(cast, "glossary/?q=love")))
    term = client.get(glossary.xpath("//a[@title='Permanent address']/@href")[0])
    records = client.get(dom(term).xpath("//main//a[@class='button']/@href")[0])

    assert text_of(term, "//dl[@class='values']") == "WithinGenre, Private"
    assert text_of(records, "//ol[@class='hit-list']/li/a") == "Billet doux"


def test_addresses_survive_a_rename(cast, client):
    postcard, born = (address_of(client, B.iri(name)) for name in ("Postcard", "born"))
    schema = cast.admin.schema
    card = replace(schema.classes["letters:Postcard"].definition, name="Card", labels={"en": "Card"})
    birth = replace(schema.properties["letters:born"].definition, name="birth", labels={"en": "Birth"})
    remodel(cast, lambda model: edit_class(model, card))
    remodel(cast, lambda model: edit_property(model, birth))

    assert [text_of(client.get(each), "//aside//code") for each in (postcard, born)] == [
        B.iri("Card"),
        B.iri("birth"),
    ]


def test_a_merged_term_redirects_and_what_left_the_model_is_gone(cast, client):
    invoice = list_node_iri("0A01", "genre", "invoice")
    love, family, bill, postcard = (
        address_of(client, iri) for iri in (LOVE, FAMILY, invoice, B.iri("Postcard"))
    )
    remodel(cast, lambda model: nodes.merge(Tree.of(model, GENRE), LOVE, FAMILY))
    remodel(cast, lambda model: nodes.delete(Tree.of(model, GENRE), invoice))
    remodel(cast, lambda model: delete_class(model, B.iri("Postcard")))

    assert (client.get(love).url, client.get(love + ".ttl").url) == (family, family + ".ttl")
    assert address_of(client, LOVE) == family
    assert {client.get(each + ending).status_code for each in (bill, postcard) for ending in ("", ".nt")} == {
        410
    }
    for nothing in ("terms/x", "types/0", "types/x", "lists/1" + "0" * 30, "properties/999999.ttl"):
        assert client.get(url(cast, nothing)).status_code == 404


def test_a_private_value_is_in_no_format(cast, client):
    letter = cast.letter(state="published", contact="Secret", summary=GivenValue("Secret", private=True))

    for ending in ("", ".ttl", ".jsonld", ".nt", ".ttl?profile=plain"):
        response = client.get(url(cast, f"records/{letter.uid}{ending}"))
        assert ("A title" in response.text, "Secret" in response.text) == (True, False)
