"""The SPARQL page. Its address holds the query, so that an answer can be bookmarked and passed on."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from sweet.accounts.rates import client_of
from sweet.exchange.querying import run_query
from sweet.triplestore.gateway import Dataset, QueryError
from sweet.web.access import open_view
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from sweet.web.public.citing import Head
from sweet.web.sparql.examples import examples_for
from sweet.web.sparql.results import readable_type, results_of
from sweet.web.sparql.spelling import Prefixes
from workflow.access import Access


# A POST only carries a query that is too long for an address. A token would give visitors a cookie.
@csrf_exempt
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@open_view
def sparql_page(request: HttpRequest, access: Access) -> HttpResponse:
    given = request.POST if request.method == "POST" else request.GET
    query = given.get("query", "").replace("\r\n", "\n")
    context: dict[str, Any] = {"query": query}
    status, headers = 200, {}
    if query.strip():
        try:
            answer = run_query(access, client_of(request, access.user_id), query, Dataset(), readable_type)
            context["results"] = results_of(access, answer)
        except QueryError as error:
            context["error"], status, headers = str(error), error.status, error.headers
    if request.headers.get("X-Part") == "results":
        response = render_page(request, access, "sparql/results.html", context, status=status)
    else:
        context |= _around(access, query)
        response = render_page(
            request, access, "sparql/page.html", context, crumbs=[Crumb("SPARQL")], status=status
        )
    for name, value in headers.items():
        response[name] = value
    return response


def _around(access: Access, query: str) -> dict[str, Any]:
    examples = examples_for(access)
    about = _("Query the published records of {project}.").format(project=access.project.name)
    return {
        "head": Head("SPARQL", about, project_url(access, "sparql-page"), indexed=not query),
        "examples": [(each, project_url(access, "sparql-page", query=each.query)) for each in examples],
        "shown_query": query or examples[0].query,
        "prefixes": Prefixes(access.schema).namespaces,
        "endpoint": settings.BASE_URL + project_url(access, "sparql"),
    }
