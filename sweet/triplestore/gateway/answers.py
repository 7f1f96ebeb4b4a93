"""Runs a query on the graphs that a reader may see, and gives the whole answer or none."""

import json
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import httpx
import pyoxigraph
from django.utils.translation import gettext as _
from pyoxigraph import QueryBoolean, QueryResultsFormat, QuerySolutions, RdfFormat, Variable

from ontology import iris
from sweet.triplestore.client import (
    RESULTS_JSON,
    Store,
    StoreTimeoutError,
    StoreUnavailableError,
    is_cut_short,
    unavailable,
    with_valid_blank_nodes,
)
from sweet.triplestore.gateway.errors import QueryError
from sweet.triplestore.gateway.reading import Dataset, gives_triples, read_query
from sweet.triplestore.gateway.rehearsal import rehearse
from sweet.triplestore.location import QUERY_TIMEOUT_SECONDS, store_endpoints
from sweet.triplestore.names import MODEL, RECORD_GRAPHS, graph_of
from workflow.access import Access
from workflow.models import Graph

F = TypeVar("F")
Chooser = Callable[[Sequence[str]], str | None]
"""Picks the media type that the reader likes best of those on offer."""

# Less than the embedded store's own limit, so that the reader is told why there is no answer.
MAX_SECONDS = QUERY_TIMEOUT_SECONDS - 5
MAX_BYTES = 50 * 10**6

_NO_GRAPH = "urn:sweet:nothing"
_PREFIXES = {"rdf": iris.RDF, "rdfs": iris.RDFS, "owl": iris.OWL, "xsd": iris.XSD, "kb": iris.KB}
_TABLES = {
    RESULTS_JSON: QueryResultsFormat.JSON,
    "application/sparql-results+xml": QueryResultsFormat.XML,
    "text/csv": QueryResultsFormat.CSV,
    "text/tab-separated-values": QueryResultsFormat.TSV,
    "application/json": QueryResultsFormat.JSON,
}
_GRAPHS = {
    "text/turtle": RdfFormat.TURTLE,
    "application/n-triples": RdfFormat.N_TRIPLES,
    "application/rdf+xml": RdfFormat.RDF_XML,
    "application/ld+json": RdfFormat.JSON_LD,
    "application/json": RdfFormat.JSON_LD,
}


@dataclass(frozen=True)
class Answer:
    media_type: str
    body: bytes


def answer(access: Access, query: str, asked: Dataset, choose: Chooser) -> Answer:
    """Raises QueryError, or StoreUnavailableError. `asked` takes the place of the query's FROM clauses."""
    query, in_query = read_query(query)
    rehearse(query)
    form = {"query": [query], **_dataset_parameters(access, asked or in_query)}
    # Offered both, Virtuoso answers a CONSTRUCT with a table.
    accept = "application/n-triples, text/turtle;q=0.9" if gives_triples(query) else RESULTS_JSON
    deadline = time.monotonic() + MAX_SECONDS
    try:
        with (
            store_endpoints() as endpoints,
            Store(endpoints).query(form, accept, MAX_SECONDS) as response,
        ):
            found = _read(response, deadline)
    except StoreTimeoutError:
        raise _too_slow() from None
    try:
        return _converted(found, choose)
    except SyntaxError:
        # A store that gives up has already sent status 200, and just breaks off.
        raise QueryError(_("The triplestore broke off its answer. Narrow the query."), 504) from None


def _dataset_parameters(access: Access, asked: Dataset) -> dict[str, list[str]]:
    """A graph that the reader may not see is as empty as one that does not exist."""
    names = (MODEL, *RECORD_GRAPHS) if access.is_member else (MODEL, Graph.PUBLISHED)
    visible = [graph_of(access.project, name).value for name in names] if access.sees_project else []
    wanted = asked or Dataset(visible, visible)
    # With a parameter left out, a store would be free to fill in graphs of its own choice.
    return {
        "default-graph-uri": [each for each in visible if each in wanted.default] or [_NO_GRAPH],
        "named-graph-uri": [each for each in visible if each in wanted.named] or [_NO_GRAPH],
    }


def _read(response: httpx.Response, deadline: float) -> Answer:
    if not response.is_success:
        response.read()
        if response.status_code == httpx.codes.BAD_REQUEST:
            raise QueryError(_("The query is not valid: {cause}").format(cause=response.text[:2000]))
        raise unavailable(response)
    if is_cut_short(response):
        raise QueryError(_("The triplestore gave only a part of its answer. Narrow the query."), 504)
    body = bytearray()
    for chunk in response.iter_bytes():
        body += chunk
        if len(body) > MAX_BYTES:
            message = _("The answer is larger than {limit} MB. Ask for it in parts, with LIMIT and OFFSET.")
            raise QueryError(message.format(limit=MAX_BYTES // 10**6))
        if time.monotonic() > deadline:
            raise _too_slow()
    # A store that reaches its own limit may end between two triples, which no parser could notice.
    if time.monotonic() > deadline:
        raise _too_slow()
    return Answer(response.headers.get("Content-Type", "").partition(";")[0].strip(), bytes(body))


def _too_slow() -> QueryError:
    message = _("The query took more than {limit} seconds. Narrow it, or add a LIMIT.")
    return QueryError(message.format(limit=MAX_SECONDS), 504)


def _converted(found: Answer, choose: Chooser) -> Answer:
    """Parsing the store's answer to its end is what shows that it is whole."""
    if found.media_type in _TABLES:
        media_type, table = _chosen(_TABLES, choose)
        body = _results(found).serialize(format=table)
    elif found.media_type in _GRAPHS:
        media_type, syntax = _chosen(_GRAPHS, choose)
        triples = pyoxigraph.parse(found.body, _GRAPHS[found.media_type])
        prefixes = _PREFIXES if syntax == RdfFormat.TURTLE else None
        try:
            body = pyoxigraph.serialize(triples, format=syntax, prefixes=prefixes)
        except (OSError, ValueError) as error:
            message = _("This answer cannot be written as {type}: {cause}")
            raise QueryError(message.format(type=media_type, cause=error), 406) from None
    else:
        raise StoreUnavailableError(_("The triplestore's answer was cut off, or is no SPARQL result."))
    return Answer(media_type, body or b"")


def _results(found: Answer) -> QuerySolutions | QueryBoolean:
    results = pyoxigraph.parse_query_results(with_valid_blank_nodes(found.body), _TABLES[found.media_type])
    if isinstance(results, QuerySolutions) and results.variables == [Variable("__ASK_RETVAL")]:
        # Virtuoso answers an ASK with a table, which has a row for yes.
        said = json.dumps({"head": {}, "boolean": bool(list(results))})
        return pyoxigraph.parse_query_results(said, QueryResultsFormat.JSON)
    return results


def _chosen(formats: Mapping[str, F], choose: Chooser) -> tuple[str, F]:
    if media_type := choose(list(formats)):
        return media_type, formats[media_type]
    raise QueryError(_("This answer comes in: {types}.").format(types=", ".join(formats)), 406)
