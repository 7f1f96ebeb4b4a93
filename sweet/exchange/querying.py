"""The one way to a SPARQL answer, for the endpoint and the page, with the limits that both share."""

import logging
from threading import BoundedSemaphore

from django.utils.translation import gettext as _

from sweet.accounts.rates import QUERIES
from sweet.projects.remodel.hiding import store_shows_private_values
from sweet.triplestore import gateway
from sweet.triplestore.gateway import Answer, Chooser, Dataset, QueryError
from workflow.access import Access

logger = logging.getLogger(__name__)

# A query holds a thread until it ends. Half of a web process's threads stay free for the editors.
AT_ONCE = 16
DOWNLOADS = {
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    "json": "application/sparql-results+json",
    "xml": "application/sparql-results+xml",
    "ttl": "text/turtle",
    "nt": "application/n-triples",
    "jsonld": "application/ld+json",
    "rdf": "application/rdf+xml",
}
_running = BoundedSemaphore(AT_ONCE)


def run_query(access: Access, client: str, query: str, dataset: Dataset, choose: Chooser) -> Answer:
    """Raises QueryError. `client` comes from `client_of`."""
    if wait := QUERIES.spend(client):
        message = _("You have sent more than {limit} queries in a minute. Try again in {seconds} s.")
        raise QueryError(message.format(limit=QUERIES.limit, seconds=wait), 429, wait=wait)
    if not access.is_member and store_shows_private_values(access.project):
        raise _not_yet(_("The published data is being brought up to date. Try again in a moment."))
    if not _running.acquire(blocking=False):
        raise _not_yet(_("Too many queries are running. Try again in a moment."))
    try:
        return gateway.answer(access, query, dataset, choose)
    except ConnectionError as error:
        logger.warning("A SPARQL query was not answered. %s", error)
        raise _not_yet(_("The triplestore is not available. Try again in a moment.")) from None
    finally:
        _running.release()


def _not_yet(message: str) -> QueryError:
    return QueryError(message, 503, wait=10)
