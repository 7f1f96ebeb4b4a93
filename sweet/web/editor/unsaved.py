"""Autosave: receives a form's input, and offers it back.

A form carries a signed ticket, which lets it keep its own input and nothing else. That still works when the
login has expired, which is when it matters most.
"""

from collections.abc import Callable
from dataclasses import astuple, dataclass, replace
from datetime import timedelta
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core import signing
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from ontology.iris import is_id, new_id
from ontology.models import Project
from ontology.schema import SchemaClass
from sweet.accounts.models import User
from sweet.resources import autosaves
from sweet.resources.autosaves import Opening
from sweet.resources.models import Autosave
from sweet.resources.visibility import visible_resources
from sweet.web.access import is_htmx, project_view
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from workflow.access import Access

TICKET_DAYS = 30
_SALT = "sweet.autosave"
_NOT_INPUT = ("csrfmiddlewaretoken", "ticket", "incomplete", "another", "claim", "reshape", "propose", "seen")


@dataclass(frozen=True)
class Offer:
    autosave: Autosave
    resource_class: SchemaClass | None
    url: str


def ticket_for(opening: Opening) -> str:
    return signing.dumps(astuple(opening), salt=_SALT)


def opening_for(
    request: HttpRequest, access: Access, record_id: str = "", *, proposal: bool = False
) -> Opening:
    """The opening that a posted form belongs to, or a new one."""
    posted = _posted_opening(request)
    if posted and (posted.user_id, posted.project_id) == (access.user_id, access.project.pk):
        return posted
    return Opening(new_id(), access.user_id or 0, access.project.pk, record_id, proposal)


def renewed(opening: Opening) -> Opening:
    return replace(opening, key=new_id())


def resumed(request: HttpRequest, access: Access) -> Autosave | None:
    """The unsaved input that the address asks for, if it is still there."""
    key = request.GET.get("resume", "")
    return autosaves.autosaves_of(access).filter(key=key).first() if is_id(key) else None


def rescued(request: HttpRequest, access: Access) -> str | None:
    """Where the input that was posted, or that the address asks for, can be taken up again."""
    row = resumed(request, access)
    if opening := _posted_opening(request):
        keep_posted(opening, request.POST)
        row = autosaves.autosaves_of(access).filter(key=opening.key).first()
    return offers(access, [row])[0].url if row else None


def offers(access: Access, rows: list[Autosave]) -> list[Offer]:
    """Input for a record that is gone is offered as a new record."""
    wanted = [row.record_id for row in rows if row.record_id]
    present = set(visible_resources(access).filter(uid__in=wanted).values_list("uid", flat=True))
    return [
        Offer(
            row, access.schema.classes.get(row.class_key), _resume_url(access, row, row.record_id in present)
        )
        for row in rows
    ]


def keep_posted(opening: Opening, posted: QueryDict) -> bool:
    kept = posted.copy()
    for name in _NOT_INPUT:
        kept.pop(name, None)
    return autosaves.keep(opening, posted.get("class", ""), posted.get("label", ""), kept.urlencode() or "&")


def keeps_input(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Whatever keeps a posted form from being saved, its input stays on the server."""

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        opening = _posted_opening(request)
        if opening is None:
            return view(request, *args, **kwargs)
        if not request.user.is_authenticated and not is_htmx(request):
            keep_posted(opening, request.POST)
            return redirect_to_login(f"{request.path}?resume={opening.key}")
        try:
            response = view(request, *args, **kwargs)
        except Exception:
            keep_posted(opening, request.POST)
            raise
        if response.status_code >= 400:
            keep_posted(opening, request.POST)
        return response

    return guarded


@csrf_exempt
@require_POST
def autosave(request: HttpRequest, code: str) -> HttpResponse:
    opening = _posted_opening(request)
    if opening is None:
        return HttpResponse(status=403)
    if keep_posted(opening, request.POST):
        return HttpResponse(status=204)
    successor = renewed(opening)
    return JsonResponse({"key": successor.key, "ticket": ticket_for(successor)}, status=409)


@require_safe
@project_view
def unsaved(request: HttpRequest, access: Access) -> HttpResponse:
    context = {"offers": offers(access, list(autosaves.autosaves_of(access)))}
    return render_page(request, access, "editor/unsaved.html", context, crumbs=[Crumb(_("Unsaved input"))])


@require_POST
@project_view
def discard(request: HttpRequest, access: Access, key: str) -> HttpResponse:
    row = autosaves.autosaves_of(access).filter(key=key).first()
    if row:
        autosaves.close(autosaves.opening_of(row))
    if is_htmx(request) and "stay" in request.POST:
        return HttpResponse()
    if row and "afresh" in request.POST:
        return redirect(offers(access, [row])[0].url.partition("?")[0])
    return redirect(project_url(access, "unsaved"))


def _resume_url(access: Access, row: Autosave, record_is_there: bool) -> str:
    if record_is_there:
        return project_url(
            access, "propose" if row.is_proposal else "edit-record", row.record_id, resume=row.key
        )
    if row.class_key in access.schema.classes:
        return project_url(access, "new-record", row.class_key, resume=row.key)
    return project_url(access, "choose-type", resume=row.key)


def _posted_opening(request: HttpRequest) -> Opening | None:
    if request.method != "POST":
        return None
    try:
        signed = signing.loads(
            request.POST.get("ticket", ""), salt=_SALT, max_age=timedelta(days=TICKET_DAYS)
        )
    except signing.BadSignature:
        return None
    opening = Opening(*signed)
    still_there = User.objects.filter(pk=opening.user_id, is_active=True).exists()
    return opening if still_there and Project.objects.filter(pk=opening.project_id).exists() else None
