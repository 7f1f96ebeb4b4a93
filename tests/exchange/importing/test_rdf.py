"""Records from RDF, in the `knora` profile and in the `plain` one."""

import json

import pytest
from pyoxigraph import RdfFormat, parse, serialize

from sweet.exchange.importing import limits
from tests.cast import Cast
from tests.exchange.importing.files import content, counts, errors, labels, row, values, warnings
from tests.lab import lab_definition

OWN = "http://www.knora.org/ontology/0A01/letters#"
PREFIXES = f"""@prefix : <{OWN}> . @prefix ex: <http://example.org/> .
@prefix kb: <http://www.knora.org/ontology/knora-base#> .
@prefix so: <http://www.knora.org/ontology/standoff#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
PLAIN = """ex:a a :Letter, ex:Foreign ; rdfs:label "A" ; :title "Titel"@de ; :author ex:p ;
  :price "1.50"^^xsd:decimal ; :sent "-0043-03-15"^^xsd:date ; :text "<3 you" ; ex:shelf "12" .
ex:p a :Agent, :Person ; rdfs:label "P" .
"""
PUBLIC, MEMBERS = '"CR knora-admin:Creator|V knora-admin:UnknownUser"', '"M knora-admin:ProjectMember"'
KNORA = f"""ex:a a :Letter ; rdfs:label "A" ; kb:attachedToProject ex:project ; kb:hasPermissions {PUBLIC} ;
  kb:creationDate "2016-03-02T15:05:10Z"^^xsd:dateTime ; :title ex:title ; :keyword ex:k1, ex:k2, ex:gone ;
  :sent ex:sent ; :text ex:text ; :author ex:p ; :authorValue ex:link, ex:unlink .
ex:title a kb:TextValue ; kb:valueHasString "New" ; kb:previousValue ex:old ; kb:valueHasUUID "{"u" * 22}" .
ex:old a kb:TextValue ; kb:valueHasString "Old" .
ex:k1 a kb:TextValue ; kb:valueHasString "second" ; kb:valueHasOrder 10 ; kb:hasPermissions {MEMBERS} .
ex:k2 a kb:TextValue ; kb:valueHasString "first" ; kb:valueHasOrder 9 .
ex:gone a kb:TextValue ; kb:valueHasString "gone" ; kb:isDeleted true .
ex:sent a kb:DateValue ; kb:valueHasCalendar "JULIAN" ; kb:valueHasStartJDN 1719628 ;
  kb:valueHasEndJDN 2299160 ;
  kb:valueHasStartPrecision "MONTH" ; kb:valueHasEndPrecision "DAY" .
ex:link a kb:LinkValue ; rdf:object ex:p ; kb:valueHasComment "probably" .
ex:unlink a kb:LinkValue ; rdf:object ex:q ; kb:isDeleted true .
ex:text a kb:TextValue ; kb:valueHasString "😀&Al\\u001EBye" ;
  kb:valueHasStandoff ex:t3, ex:t2, ex:t1, ex:t0 .
ex:t0 a so:StandoffRootTag ; kb:standoffTagHasStartIndex 0 ; kb:standoffTagHasStart 0 ;
  kb:standoffTagHasEnd 9 .
ex:t1 a so:StandoffParagraphTag ; kb:standoffTagHasStartIndex 1 ; kb:standoffTagHasStart 0 ;
  kb:standoffTagHasEnd 5 ; kb:standoffTagHasStartParent ex:t0 .
ex:t2 a kb:StandoffLinkTag ; kb:standoffTagHasStartIndex 2 ; kb:standoffTagHasStart 3 ;
  kb:standoffTagHasEnd 5 ;
  kb:standoffTagHasStartParent ex:t1 ; kb:standoffTagHasLink ex:p .
ex:t3 a ex:OwnTag ; kb:standoffTagHasStartIndex 3 ; kb:standoffTagHasStart 6 ; kb:standoffTagHasEnd 9 ;
  kb:standoffTagHasStartParent ex:t0 .
ex:p a :Person ; rdfs:label "P" ; kb:hasPermissions {MEMBERS} .
ex:q a :Person ; rdfs:label "Q" ; kb:isDeleted true .
"""


@pytest.mark.parametrize("ending", ["ttl", "nt", "rdf", "jsonld", "nq"])
def test_plain_triples_in_any_syntax_and_order(cast, bring, ending):
    backwards = list(parse(PREFIXES + PLAIN, RdfFormat.TURTLE))[::-1]
    job = bring.file(
        cast.owner, serialize(backwards, format=RdfFormat.from_extension(ending)), f"data.{ending}"
    )
    assert warnings(job) == [
        ": The project has no property <http://example.org/shelf>, so its statements are left out: 1."
    ]
    assert values(cast.owner, "A") == {
        "title": ["Titel"],
        "text": ["<text>&lt;3 you</text>"],
        "author": ["P"],
        "sent": ["GREGORIAN:0044-03-15 BCE"],
        "price": ["1.50"],
    }
    assert (row("A").imported_iri, content(cast.owner, "A").values[0].language) == (
        "http://example.org/a",
        "de",
    )
    assert row("P").resource_class.name == "Person"


def test_value_nodes_give_their_current_values(cast, bring):
    job = bring.file(cast.owner, PREFIXES + KNORA, "data.ttl")
    assert (errors(job), labels(), row("A").created_at.year) == ([], ["A", "P"], 2016)
    assert values(cast.owner, "A") == {
        "title": ["New"],
        "text": [f'<text><p>😀&amp;<a class="salsah-link" href="{row("P").uid}">Al</a></p>Bye</text>'],
        "author": ["P"],
        "keyword": ["first", "second"],
        "sent": ["JULIAN:0005-02 BCE:1582-10-04 CE"],
    }
    title, _text, author, first, second, _sent = content(cast.owner, "A").values
    assert (title.uuid, author.comment, first.private, second.private) == ("u" * 22, "probably", False, True)
    assert (row("A").restricted, row("P").restricted) == (False, True)
    assert ["1 deleted record" in warnings(job)[0], "OwnTag" in warnings(job)[1]] == [True, True]
    assert counts(bring.file(cast.owner, PREFIXES + KNORA, "data.ttl")) == (0, 0, 2)


def test_faults_are_told_with_subject_and_line(cast, bring):
    faulty = """ex:a a :Letter ; rdfs:label "A" ; :title "T" ;
      :pages "many" ;
      :titel "T" ;
      :sent [ a kb:DateValue ; kb:valueHasString "soon" ] .
    ex:b a :Leter ; rdfs:label "B" .
    ex:c :title "T" ; rdfs:label "C" ."""
    job = bring.file(cast.owner, PREFIXES + faulty, "data.ttl", skip_invalid=True)
    assert [each.partition(": ")[0][20:] for each in errors(job)] == [
        *(f"a>, line {line}" for line in (8, 9, 10)),
        *("b>, line 11", "c>, line 12"),
    ]
    assert values(cast.owner, "A", strays=True) == {"hasValue": ["T"], "sent": ["soon"], "pages": ["many"]}


def test_embedded_records_and_blank_nodes(db, bring):
    cast = Cast(lab_definition())
    text = """ex:i a :Insert ; :gene "lacZ" ; :tag [ a :Tag ; :size 6 ] .
    ex:c a :Construct ; rdfs:label "C" ; :insert ex:i ; :lab [ a :Lab ; rdfs:label "L" ] ."""
    assert counts(bring.file(cast.owner, PREFIXES + text, "data.ttl")) == (2, 0, 0)
    assert sorted(row("C").embedded.values_list("label", "imported_iri")) == [
        ("Insert", "http://example.org/i"),
        ("Tag", ""),
    ]
    assert counts(bring.file(cast.owner, PREFIXES + text, "data.ttl")) == (0, 0, 2)


RDF_XML = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="http://example.org/">'
GROWING = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10 if n else "text"}">' for n in range(10))


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.ttl", PREFIXES + "ex:a ex:b .", "line 7: This is not valid RDF"),
        ("a.ttl", PREFIXES + "ex:a ex:b " + "[ ex:b " * 200, "line 7: Brackets can be nested at most 100"),
        ("a.ttl", PREFIXES + "ex:a ex:b ex:c .", "No subject of this file has a class"),
        (
            "a.ttl",
            f"@prefix : <http://example.org/{'x' * 9000}> . :a :b {', '.join([':c'] * 999)} .",
            "Written out",
        ),
        ("a.jsonld", "[" * 200, "nested at most 100"),
        ("a.jsonld", json.dumps({"@context": "file:///context.jsonld", "@id": "a:b"}), "nothing is fetched"),
        ("a.rdf", f"<!DOCTYPE r [{GROWING}]>{RDF_XML}<ex:A><ex:b>&e9;</ex:b></ex:A></rdf:RDF>", "entities"),
        (
            "a.rdf",
            f'<!DOCTYPE r [<!ENTITY e SYSTEM "a.rdf">]>{RDF_XML}<ex:A><ex:b>&e;</ex:b></ex:A></rdf:RDF>',
            "Entity",
        ),
        ("a.rdf", "<html/>", "not RDF/XML"),
    ],
    ids=range(9),
)
def test_a_file_that_cannot_be_read_or_is_past_a_limit_is_refused(
    cast, bring, monkeypatch, name, text, expected
):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 2**20)
    job = bring.file(cast.owner, text, name)
    assert job.status == "refused"
    assert expected in errors(job)[0]


def test_brackets_within_texts_are_no_nesting(cast, bring):
    round_ones, square_ones = "(" * 200, "[ \n" * 40_000
    text = f'ex:a a :Letter ; rdfs:label "A" ; :title "{round_ones}" ; :summary """{square_ones}""" .'
    assert counts(bring.file(cast.owner, PREFIXES + text, "data.ttl")) == (1, 0, 0)
