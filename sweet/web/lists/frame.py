"""What the list editor's pages share: who gets in, the addresses, and the frame."""

from collections.abc import Callable, Mapping
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from ontology.iris import derived_id
from ontology.list_editing.wording import ListEditError
from ontology.lists import TermList
from sweet.web.access import is_htmx, project_view
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from workflow.access import Access
from workflow.rules import ConflictError, NotAllowedError, RefusedError

REFUSALS = (RefusedError, ListEditError)


def admin_view(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Where the address names a list, the view gets it after the `Access`."""

    def entered(request: HttpRequest, access: Access, /, key: str = "") -> HttpResponseBase:
        if not access.is_admin:
            raise NotAllowedError(_("Only an admin of the project can change its lists."))
        if not key:
            return view(request, access)
        for iri, term_list in access.schema.lists.by_iri.items():
            if list_key(iri) == key:
                return view(request, access, term_list)
        return _gone(request, access)

    return project_view(entered)


def list_key(list_iri: str) -> str:
    """Stands for a list in addresses. It outlasts a new name, and is known before the list is stored."""
    return derived_id(list_iri)[:10]


def list_url(access: Access, list_iri: str, name: str = "model-list", **query: str | int) -> str:
    return project_url(access, name, list_key(list_iri), **query)


def term_url(access: Access, list_iri: str, iri: str) -> str:
    return list_url(access, list_iri) if iri == list_iri else list_url(access, list_iri, term=iri)


def status_of(refusal: Exception) -> int:
    return 409 if isinstance(refusal, ConflictError) else 400


def render_list_page(
    request: HttpRequest,
    access: Access,
    name: str,
    context: Mapping[str, Any],
    *,
    term_list: TermList | None = None,
    title: str = "",
    status: int = 200,
) -> HttpResponse:
    """A form that htmx has sent gets only the template `name`_part."""
    crumbs = [
        Crumb(_("Model"), project_url(access, "model")),
        Crumb(_("Lists"), project_url(access, "model-lists")),
    ]
    shared = {"code": access.project.shortcode, "title": title, "list": term_list}
    if term_list:
        crumbs.append(Crumb(term_list.label, list_url(access, term_list.definition.iri)))
        shared["key"] = list_key(term_list.definition.iri)
    if is_htmx(request) and request.method == "POST":
        return render(request, f"lists/{name}_part.html", {**shared, **context}, status=status)
    crumbs += [Crumb(title)] if title else []
    return render_page(
        request, access, f"lists/{name}.html", {**shared, **context}, crumbs=crumbs, status=status
    )


def _gone(request: HttpRequest, access: Access) -> HttpResponse:
    message = _("This list is no longer part of the model. Someone may have deleted it.")
    if request.headers.get("Accept") == "application/json":
        return JsonResponse({"refusal": message}, status=409)
    if is_htmx(request):
        # The form stays on the page, with all that was typed into it.
        raise Http404
    messages.error(request, message)
    return HttpResponseRedirect(project_url(access, "model-lists"))
