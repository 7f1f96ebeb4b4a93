"""The way into a page: who is signed in, and what they are in the project."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.cache import patch_cache_control, patch_vary_headers
from django_htmx.http import HttpResponseClientRedirect

from ontology.schema import SchemaClass
from ontology.texts import reading_in
from sweet.resources.errors import NotFoundError
from sweet.web.public.languages import visitors_language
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


def open_view(
    view: Callable[Concatenate[HttpRequest, Access, P], HttpResponseBase],
    *,
    for_users: Callable[..., HttpResponseBase] | None = None,
) -> Callable[..., HttpResponseBase]:
    """Like `project_view`, for a view that only reads and that visitors with no account may use too.

    `for_users` is a `project_view` that takes its place for those who are signed in.
    """
    entered_by_user = for_users or project_view(view)

    @wraps(view)
    def entered(request: HttpRequest, code: str, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if request.user.is_authenticated or _expects_login(request):
            return entered_by_user(request, code, *args, **kwargs)
        access = find_access(request.user, code)
        if access is None:
            return not_public(request)
        try:
            with reading_in(visitors_language(request, access.project)):
                response = view(request, access, *args, **kwargs)
        except (Http404, NotFoundError, NotAllowedError):
            return not_public(request)
        patch_vary_headers(response, ("Accept-Language",))
        # No cache may go on showing what has been withdrawn.
        patch_cache_control(response, no_cache=True)
        return response

    return entered


def not_public(request: HttpRequest) -> HttpResponse:
    """The same page for what is hidden and for what does not exist."""
    return render(request, "public/not_found.html", status=404)


def _expects_login(request: HttpRequest) -> bool:
    """A page that was sent to a user says so. Once the login has run out, the public part is no answer."""
    return "X-Signed-In" in request.headers or "signed-in" in request.GET


def class_or_404(access: Access, key: str) -> SchemaClass:
    if key not in access.schema.classes:
        raise Http404
    return access.schema.classes[key]


def whole_number(text: str | None) -> int | None:
    """A number from an address or a form, or None if it is none or absurdly large."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else None
