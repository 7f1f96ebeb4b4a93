"""Talks to a triplestore by the SPARQL 1.1 protocol."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import httpx
from django.conf import settings
from django.utils.translation import gettext as _
from pyoxigraph import QueryResultsFormat, QuerySolutions, parse_query_results

from sweet.triplestore.location import Endpoints

CONNECT_SECONDS = 3
# A model with a large list goes in one request.
ANSWER_SECONDS = 300
RESULTS_JSON = "application/sparql-results+json"
_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_BUSY = (429, 502, 503, 504)
_VIRTUOSO_BLANK_NODE = re.compile(rb'("bnode"\s*,\s*"value"\s*:\s*")nodeID://')
_HARMLESS_UPDATE = "DROP SILENT GRAPH <urn:sweet:nothing>"


class StoreUnavailableError(ConnectionError):
    """The store cannot be used now, whatever it is asked."""


class StoreTimeoutError(StoreUnavailableError):
    """The store took the request and did not answer in time."""


class RejectedError(Exception):
    """The store works, and refuses this one update."""


class Store:
    def __init__(self, endpoints: Endpoints) -> None:
        self._endpoints = endpoints

    def update(self, update: str) -> None:
        """Stores refuse data with all kinds of status, so a harmless update tells who is at fault."""
        response = self._post(update)
        if response.is_success:
            return
        if response.status_code in _BUSY or not self._post(_HARMLESS_UPDATE).is_success:
            raise unavailable(response)
        raise RejectedError(_said(response))

    def select(self, query: str, seconds: float = ANSWER_SECONDS) -> list[tuple[Any, ...]]:
        """The rows, with pyoxigraph's terms in the order of the query's variables."""
        with self.query({"query": query}, RESULTS_JSON, seconds) as response:
            body = response.read()
        if not response.is_success:
            raise unavailable(response)
        if is_cut_short(response):
            raise StoreUnavailableError(
                _("The triplestore cut its answer short. Raise its limits on rows and time.")
            )
        try:
            solutions = parse_query_results(with_valid_blank_nodes(body), QueryResultsFormat.JSON)
            if isinstance(solutions, QuerySolutions):
                return [tuple(solution) for solution in solutions]
        except SyntaxError:
            pass
        raise StoreUnavailableError(_("The triplestore's answer was cut off, or is no SPARQL result."))

    @contextmanager
    def query(
        self, form: Mapping[str, str | Sequence[str]], accept: str, seconds: float
    ) -> Iterator[httpx.Response]:
        """The response, with its body yet to be read."""
        url, timeout = self._endpoints.query_url, httpx.Timeout(seconds, connect=CONNECT_SECONDS)
        with (
            _network_faults(),
            _http(url).stream(
                "POST", url, data=form, headers={"Accept": accept}, timeout=timeout
            ) as response,
        ):
            yield response

    def _post(self, update: str) -> httpx.Response:
        url, headers = self._endpoints.update_url, {"Content-Type": "application/sparql-update"}
        with _network_faults():
            return _http(url).post(url, content=update.encode(), headers=headers)


def is_cut_short(response: httpx.Response) -> bool:
    """At a limit of rows or time Virtuoso gives a well-formed part of its answer, and says so in a header."""
    return "X-SPARQL-MaxRows" in response.headers or response.headers.get("X-SQL-State") == "S1TAT"


def with_valid_blank_nodes(results: bytes) -> bytes:
    """In JSON results, Virtuoso gives a blank node a label that no other syntax allows."""
    return _VIRTUOSO_BLANK_NODE.sub(rb"\1", results)


def unavailable(response: httpx.Response) -> StoreUnavailableError:
    return StoreUnavailableError(_("The triplestore answers {answer}").format(answer=_said(response)))


def _said(response: httpx.Response) -> str:
    return f"{response.status_code} {response.reason_phrase}: {' '.join(response.text[:300].split())}"


@cache
def _http(url: str) -> httpx.Client:
    """One pool of connections for all threads. A proxy could not reach a store on this machine."""
    timeout = httpx.Timeout(ANSWER_SECONDS, connect=CONNECT_SECONDS)
    scheme = httpx.DigestAuth if settings.SPARQL_AUTH == "digest" else httpx.BasicAuth
    auth = scheme(settings.SPARQL_USER, settings.SPARQL_PASSWORD) if settings.SPARQL_USER else None
    return httpx.Client(timeout=timeout, auth=auth, trust_env=httpx.URL(url).host not in _LOOPBACK)


@contextmanager
def _network_faults() -> Iterator[None]:
    try:
        yield
    except httpx.ReadTimeout as error:
        raise StoreTimeoutError(_("The triplestore did not answer in time.")) from error
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        message = _("The triplestore cannot be reached: {cause}")
        raise StoreUnavailableError(message.format(cause=str(error) or type(error).__name__)) from error
