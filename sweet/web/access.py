"""The way into a page: who is signed in, and what they are in the project."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django_htmx.http import HttpResponseClientRedirect

from ontology.schema import SchemaClass
from ontology.texts import reading_in
from sweet.resources.errors import NotFoundError
from workflow.access import Access, find_access
from workflow.rules import NotAllowedError

P = ParamSpec("P")


def is_htmx(request: HttpRequest) -> bool:
    return request.headers.get("HX-Request") == "true"


def onwards(request: HttpRequest, url: str) -> HttpResponse:
    """A redirect that loads the whole page, also when htmx sent the form."""
    return HttpResponseClientRedirect(url) if is_htmx(request) else HttpResponseRedirect(url)


def signed_in(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    @wraps(view)
    def entered(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if request.user.is_authenticated:
            with reading_in(request.user.language):
                return view(request, *args, **kwargs)
        # A script must not follow a redirect to the sign-in page: that would replace what was typed.
        if is_htmx(request) or request.headers.get("Accept") == "application/json":
            return HttpResponse(status=401)
        return redirect_to_login(request.get_full_path())

    return entered


def project_view(
    view: Callable[Concatenate[HttpRequest, Access, P], HttpResponseBase],
) -> Callable[..., HttpResponseBase]:
    """Hands the view an `Access` in place of the project's code, and turns refusals into error pages."""

    @signed_in
    @wraps(view)
    def entered(request: HttpRequest, code: str, *args: Any, **kwargs: Any) -> HttpResponseBase:
        access = find_access(request.user, code)
        if access is None:
            raise Http404
        try:
            return view(request, access, *args, **kwargs)
        except NotFoundError:
            raise Http404 from None
        except NotAllowedError as refusal:
            raise PermissionDenied(str(refusal)) from None

    return entered


def class_or_404(access: Access, key: str) -> SchemaClass:
    if key not in access.schema.classes:
        raise Http404
    return access.schema.classes[key]


def whole_number(text: str | None) -> int | None:
    """A number from an address or a form, or None if it is none or absurdly large."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else None
