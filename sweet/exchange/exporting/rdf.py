"""Records as Turtle, N-Triples or JSON-LD: the triples that the triplestore has of them."""

import re
from collections.abc import Iterable, Iterator, Mapping

from django.utils.translation import ngettext
from pyoxigraph import RdfFormat, Triple, serialize

from ontology.iris import KB, RDF, RDFS, XSD
from ontology.models import Profile
from ontology.report import Report
from ontology.schema import Schema
from sweet.exchange.exporting.batches import Chosen, with_embedded
from sweet.exchange.exporting.history import with_history
from sweet.triplestore.names import sweet
from sweet.triplestore.projection import graphs_of, user_iris
from workflow.models import Graph

_PREFIX = re.compile(r"[A-Za-z]([\w-]*)", re.ASCII)
_DECLARATIONS = re.compile(rb"\A(@prefix [^\n]*\n)+")


def write_rdf(
    chosen: Chosen, syntax: RdfFormat, profile: str, history: bool, report: Report
) -> Iterator[bytes]:
    batches = _triples(chosen, profile, history, report)
    if syntax == RdfFormat.JSON_LD:
        return _as_json_ld(batches)
    return _as_text(batches, syntax, _prefixes(chosen.access.schema, profile))


def _triples(chosen: Chosen, profile: str, history: bool, report: Report) -> Iterator[list[Triple]]:
    access, strays = chosen.access, 0
    for batch in chosen.batches():
        records = [each for record in batch for each in with_embedded(record)]
        users = user_iris(records)
        current = {}
        for record in records:
            graphs = graphs_of(access.project, record, users, profile)
            seen = graphs.values() if access.is_member else [graphs.get(Graph.PUBLISHED, set())]
            current[record.resource.uid] = {triple for graph in seen for triple in graph}
            strays += len(record.strays)
        if history:
            with_history(access, batch, current)
        yield [triple for triples in current.values() for triple in sorted(triples, key=str)]
    if strays:
        message = ngettext(
            "{count} stray value has no place in RDF and is left out. DSP XML holds it.",
            "{count} stray values have no place in RDF and are left out. DSP XML holds them.",
            strays,
        )
        report.warn("", message.format(count=strays))


def _as_text(batches: Iterable[list[Triple]], syntax: RdfFormat, prefixes: dict[str, str]) -> Iterator[bytes]:
    for number, batch in enumerate(batches):
        text = serialize(batch, format=syntax, prefixes=prefixes) or b""
        yield _DECLARATIONS.sub(b"", text) if number else text


def _as_json_ld(batches: Iterable[list[Triple]]) -> Iterator[bytes]:
    """The expanded form, which is one array of nodes and needs no context."""
    yield b"["
    for number, batch in enumerate(filter(None, batches)):
        nodes = (serialize(batch, format=RdfFormat.JSON_LD) or b"").strip()[1:-1]
        yield (b",\n" if number else b"\n") + nodes
    yield b"\n]\n"


def _prefixes(schema: Schema, profile: str) -> dict[str, str]:
    own: Mapping[str, str] = {
        each.ontology: each.iri.removesuffix(each.name)
        for each in (*schema.definition.properties, *schema.definition.classes)
        if each.iri.endswith(("#" + each.name, "/" + each.name))
    }
    common = {"rdf": RDF, "rdfs": RDFS, "xsd": XSD, "sweet": sweet("").value}
    if profile == Profile.KNORA:
        common["kb"] = KB
    return {name: iri for name, iri in {**own, **common}.items() if _PREFIX.fullmatch(name)}
