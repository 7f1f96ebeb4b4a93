"""A project's read-only SPARQL 1.1 endpoint."""

from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from sweet.accounts.callers import caller_of, open_to_other_sites
from sweet.accounts.rates import client_of
from sweet.exchange.querying import DOWNLOADS, run_query
from sweet.negotiation import preferred_type
from sweet.triplestore import gateway
from sweet.triplestore.gateway import Dataset, QueryError
from workflow.access import Access, find_access
from workflow.rules import NotAllowedError

# In a form, a character takes up to four bytes, each spelt with three.
_MAX_BODY = 12 * gateway.MAX_LENGTH


@csrf_exempt
@open_to_other_sites
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def sparql(request: HttpRequest, code: str) -> HttpResponse:
    if request.method == "GET" and not request.GET and "text/html" in request.headers.get("Accept", ""):
        return redirect("sparql-page", code)
    try:
        access = find_access(caller_of(request), code)
        if access is None:
            raise QueryError(_("There is no such project."), 404)
        return _answer(request, access, _parameters(request))
    except NotAllowedError as refusal:
        return _plain(QueryError(str(refusal), 403))
    except QueryError as error:
        return _plain(error)


def _answer(request: HttpRequest, access: Access, parameters: QueryDict) -> HttpResponse:
    """`download` names a file's ending, for a form that cannot set Accept."""
    ending = parameters.get("download", "")
    if ending and ending not in DOWNLOADS:
        raise QueryError(_("A download is one of: {endings}.").format(endings=", ".join(DOWNLOADS)))
    if "signed-in" in parameters and access.user_id is None:
        raise QueryError(_("You are no longer signed in. Sign in again to get the whole answer."), 403)

    def choose(offered: Sequence[str]) -> str | None:
        if ending:
            return DOWNLOADS[ending] if DOWNLOADS[ending] in offered else None
        return preferred_type(request, offered)

    dataset = Dataset(parameters.getlist("default-graph-uri"), parameters.getlist("named-graph-uri"))
    answer = run_query(access, client_of(request, access.user_id), _query(parameters), dataset, choose)
    charset = "; charset=utf-8" if answer.media_type.startswith("text/") else ""
    response = HttpResponse(answer.body, content_type=answer.media_type + charset)
    if ending:
        name = f"{access.project.shortname}-query.{ending}"
        response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


def _parameters(request: HttpRequest) -> QueryDict:
    parameters = request.GET.copy()
    if request.method != "POST":
        return parameters
    if request.content_type == "application/sparql-update":
        raise gateway.update_refused()
    if request.content_type not in ("application/sparql-query", "application/x-www-form-urlencoded"):
        raise QueryError(_("Post the query as application/sparql-query, or as a URL-encoded form."), 415)
    if len(body := request.read(_MAX_BODY + 1)) > _MAX_BODY:
        raise gateway.too_long()
    try:
        text = body.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise QueryError(_("The query must be encoded in UTF-8.")) from None
    parameters.update({"query": text} if request.content_type.endswith("query") else QueryDict(text))
    return parameters


def _query(parameters: QueryDict) -> str:
    if "update" in parameters:
        raise gateway.update_refused()
    queries = parameters.getlist("query")
    if len(queries) != 1 or not queries[0].strip():
        raise QueryError(_("Give one query, as in ?query=SELECT * WHERE { ?s ?p ?o } LIMIT 10"))
    return queries[0]


def _plain(error: QueryError) -> HttpResponse:
    return HttpResponse(
        f"{error}\n", content_type="text/plain; charset=utf-8", status=error.status, headers=error.headers
    )
