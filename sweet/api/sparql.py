"""A project's read-only SPARQL 1.1 endpoint."""

import logging
from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse, QueryDict
from django.http.request import MediaType
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from sweet.accounts.tokens import user_for_token
from sweet.projects.remodel.hiding import store_shows_private_values
from sweet.triplestore import gateway
from sweet.triplestore.gateway import Dataset, QueryError
from workflow.access import Visitor, find_access

logger = logging.getLogger(__name__)

# In a form, a character takes up to four bytes, each spelt with three.
_MAX_BODY = 12 * gateway.MAX_LENGTH


@csrf_exempt
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def sparql(request: HttpRequest, code: str) -> HttpResponse:
    try:
        access = find_access(_visitor(request), code)
        if access is None:
            raise QueryError(_("There is no such project."), 404)
        if not access.is_member and store_shows_private_values(access.project):
            return _not_yet(_("The published data is being brought up to date. Try again in a moment."))
        parameters = _parameters(request)
        dataset = Dataset(parameters.getlist("default-graph-uri"), parameters.getlist("named-graph-uri"))
        answer = gateway.answer(access, _query(parameters), dataset, lambda types: _preferred(request, types))
    except QueryError as error:
        return _plain(str(error), error.status)
    except ConnectionError as error:
        logger.warning("A SPARQL query was not answered. %s", error)
        return _not_yet(_("The triplestore is not available. Try again in a moment."))
    charset = "; charset=utf-8" if answer.media_type.startswith("text/") else ""
    return HttpResponse(answer.body, content_type=answer.media_type + charset)


def _visitor(request: HttpRequest) -> Visitor:
    scheme, _space, key = request.headers.get("Authorization", "").strip().partition(" ")
    if scheme.lower() != "token":
        return request.user
    # Going on as the public would hand a script a part of the data as if it were all.
    if not (user := user_for_token(key.strip())):
        raise QueryError(_("This token is not valid. POST /api/v1/tokens/ gives a new one."), 403)
    return user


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


def _preferred(request: HttpRequest, offered: Sequence[str]) -> str | None:
    """Django would match no type that a client has given a parameter, such as `; charset=utf-8`."""
    wishes = [MediaType(each) for each in request.headers.get("Accept", "").split(",") if each.strip()]

    def rank(media_type: str) -> tuple[float, int]:
        main, _slash, sub = media_type.partition("/")
        for specificity, name in ((2, (main, sub)), (1, (main, "*")), (0, ("*", "*"))):
            if qualities := [each.quality for each in wishes if (each.main_type, each.sub_type) == name]:
                return max(qualities), specificity
        return 0, 0

    best = max(offered, key=rank)
    return best if rank(best)[0] or not wishes else None


def _not_yet(message: str) -> HttpResponse:
    response = _plain(message, 503)
    response["Retry-After"] = "10"
    return response


def _plain(message: str, status: int) -> HttpResponse:
    return HttpResponse(message + "\n", content_type="text/plain; charset=utf-8", status=status)
