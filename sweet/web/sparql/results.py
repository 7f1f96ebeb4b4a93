"""An answer as a table, with records and the model's parts linked to their pages."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from django.utils.text import Truncator
from pyoxigraph import (
    Literal,
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    RdfFormat,
    parse,
    parse_query_results,
)

from sweet.triplestore.client import RESULTS_JSON
from sweet.triplestore.gateway import Answer
from sweet.web.public.addresses import Link, links_for
from sweet.web.sparql.spelling import Prefixes
from workflow.access import Access

MOST_ROWS = 1000
MOST_CELLS = 10_000
_LONGEST_TEXT = 1000
_TABLE_FILES = {"csv": "CSV", "tsv": "TSV", "json": "JSON", "xml": "XML"}
_GRAPH_FILES = {"ttl": "Turtle", "jsonld": "JSON-LD", "nt": "N-Triples", "rdf": "RDF/XML"}


@dataclass(frozen=True)
class Cell:
    """`is_code` for an IRI or a blank node that is spelt out. `title` is the IRI or the datatype."""

    text: str = ""
    url: str = ""
    title: str = ""
    language: str = ""
    is_code: bool = False


@dataclass(frozen=True)
class Results:
    """`total` counts the rows that are not shown too. An ASK has `verdict` in place of rows."""

    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    total: int
    downloads: Mapping[str, str]
    verdict: bool | None = None


def readable_type(offered: Sequence[str]) -> str:
    return RESULTS_JSON if RESULTS_JSON in offered else RdfFormat.N_TRIPLES.media_type


def results_of(access: Access, answer: Answer) -> Results:
    if answer.media_type != RESULTS_JSON:
        triples = (
            (each.subject, each.predicate, each.object) for each in parse(answer.body, RdfFormat.N_TRIPLES)
        )
        return _table(access, ["subject", "predicate", "object"], triples, _GRAPH_FILES)
    found = parse_query_results(answer.body, QueryResultsFormat.JSON)
    if isinstance(found, QueryBoolean):
        return Results([], [], 0, {}, bool(found))
    return _table(access, [each.value for each in found.variables], map(tuple, found), _TABLE_FILES)


def _table(
    access: Access, headings: list[str], found: Iterable[Sequence[object]], downloads: Mapping[str, str]
) -> Results:
    waiting = iter(found)
    shown = list(islice(waiting, max(min(MOST_ROWS, MOST_CELLS // max(len(headings), 1)), 1)))
    links = links_for(access, {term.value for row in shown for term in row if isinstance(term, NamedNode)})
    prefixes = Prefixes(access.schema)
    rows = []
    for row in shown:
        said = {term.value for term in row if isinstance(term, Literal)}
        rows.append([_cell(term, links, prefixes, said) for term in row])
    return Results(headings, rows, len(shown) + sum(1 for _row in waiting), downloads)


def _cell(term: object, links: Mapping[str, Link], prefixes: Prefixes, said: set[str]) -> Cell:
    """A link shows its label, unless the row has that already."""
    if isinstance(term, Literal):
        text = Truncator(term.value[: 2 * _LONGEST_TEXT]).chars(_LONGEST_TEXT)
        return Cell(text, title=prefixes.short(term.datatype.value), language=term.language or "")
    if not isinstance(term, NamedNode):
        return Cell() if term is None else Cell(str(term), is_code=True)
    link = links.get(term.value)
    if link and link.label not in said:
        return Cell(link.label, link.url, term.value)
    text = prefixes.short(term.value)
    if link and text.startswith("<"):
        text = "…/" + term.value.rstrip("/").rpartition("/")[2]
    return Cell(text, link.url if link else "", term.value, is_code=True)
