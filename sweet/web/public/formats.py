"""One address that answers with a page or with RDF, by Accept or by its ending."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.cache import patch_cache_control, patch_vary_headers
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from sweet.accounts.callers import caller_of, open_to_other_sites
from sweet.negotiation import preferred_type
from sweet.resources.errors import NotFoundError
from workflow.access import find_access
from workflow.rules import NotAllowedError

View = Callable[..., HttpResponseBase]


@dataclass(frozen=True)
class Syntax:
    """`export` is the format's name in exports."""

    label: str
    ending: str
    media_type: str
    export: str

    @property
    def content_type(self) -> str:
        return self.media_type + ("; charset=utf-8" if self.media_type.startswith("text/") else "")


SYNTAXES = (
    Syntax("Turtle", "ttl", "text/turtle", "turtle"),
    Syntax("JSON-LD", "jsonld", "application/ld+json", "jsonld"),
    Syntax("N-Triples", "nt", "application/n-triples", "ntriples"),
)
_BY_ENDING = {each.ending: each for each in SYNTAXES}
_BY_TYPE: dict[str, Syntax | None] = {
    "text/html": None,
    **{each.media_type: each for each in SYNTAXES},
    "application/xhtml+xml": None,
    "application/json": _BY_ENDING["jsonld"],
}


def negotiated(page: View, data: View) -> View:
    """`page` takes the project's code. `data` takes an `Access` and a `Syntax` in its place."""

    def entered(request: HttpRequest, code: str, ending: str = "", **kwargs: Any) -> HttpResponseBase:
        if ending:
            if ending not in _BY_ENDING:
                raise Http404
            return _send_data(request, data, code, _BY_ENDING[ending], **kwargs)
        if request.method == "OPTIONS":
            return _send_data(request, data, code, SYNTAXES[0], **kwargs)
        response: HttpResponseBase
        if (media_type := preferred_type(request, list(_BY_TYPE))) is None:
            response = plain(_("This address answers with: {types}.").format(types=", ".join(_BY_TYPE)), 406)
        elif syntax := _BY_TYPE[media_type]:
            response = _send_data(request, data, code, syntax, **kwargs)
        else:
            response = require_safe(page)(request, code, **kwargs)
        patch_vary_headers(response, ("Accept",))
        if response.status_code == 200:
            address = request.path.rstrip("/")
            response["Link"] = ", ".join(
                f'<{address}.{each.ending}>; rel="alternate"; type="{each.media_type}"' for each in SYNTAXES
            )
        return response

    return entered


@open_to_other_sites
@require_safe
def _send_data(
    request: HttpRequest, data: View, code: str, syntax: Syntax, **kwargs: Any
) -> HttpResponseBase:
    try:
        if (access := find_access(caller_of(request), code)) is None:
            raise Http404
        response = data(request, access, syntax, **kwargs)
    except (Http404, NotFoundError):
        response = plain(_("There is nothing at this address, or you may not see it."), 404)
    except NotAllowedError as refusal:
        response = plain(str(refusal), 403)
    patch_cache_control(response, private=True, no_cache=True)
    return response


def plain(message: str, status: int) -> HttpResponse:
    return HttpResponse(message + "\n", content_type="text/plain; charset=utf-8", status=status)
