"""What the workflow editor's pages share: who gets in, and how a change is tried and answered."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _

from sweet.projects.workflows import UnconfirmedError, change_workflow
from sweet.projects.workflows.changing import why_not_administer
from sweet.projects.workflows.effects import Effects
from sweet.web.access import project_view, whole_number
from sweet.web.administration.workflow.diagram import diagram_of
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from workflow.access import Access
from workflow.plans import Plan
from workflow.rules import ConflictError, RefusedError


@dataclass(frozen=True)
class Setback:
    """Why a change has not been made: it was refused, or its effects have yet to be confirmed."""

    status: int = 200
    refusal: str = ""
    effects: Effects | None = None

    @classmethod
    def of(cls, refusal: RefusedError) -> "Setback":
        if isinstance(refusal, UnconfirmedError):
            return cls(effects=refusal.effects)
        return cls(409 if isinstance(refusal, ConflictError) else 400, str(refusal))


def admin_view(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    def entered(request: HttpRequest, access: Access, /, **kwargs: Any) -> HttpResponseBase:
        if refusal := why_not_administer(access):
            raise refusal
        return view(request, access, **kwargs)

    return project_view(entered)


def version_of(request: HttpRequest) -> int:
    return whole_number(request.POST.get("version")) or 0


def attempt(request: HttpRequest, access: Access, plan: Plan) -> Setback | None:
    try:
        change_workflow(access, version_of(request), plan, confirmed="confirmed" in request.POST)
    except RefusedError as refusal:
        return Setback.of(refusal)
    return None


def shift(request: HttpRequest, access: Access, shifted: Callable[[int], Plan], anchor: str) -> HttpResponse:
    """Comes back to the button that was pressed, so that the keyboard can press it again."""
    direction = "up" if request.POST.get("direction") == "up" else "down"
    if setback := attempt(request, access, shifted(-1 if direction == "up" else 1)):
        messages.error(request, setback.refusal)
        return HttpResponseRedirect(project_url(access, "workflow"))
    return HttpResponseRedirect(f"{project_url(access, 'workflow')}#{anchor}-{direction}")


def back(request: HttpRequest, access: Access, message: str) -> HttpResponse:
    messages.success(request, message)
    return HttpResponseRedirect(project_url(access, "workflow"))


def gone(request: HttpRequest, access: Access) -> HttpResponse:
    messages.error(request, _("That is no longer part of the workflow. Someone may have removed it."))
    return HttpResponseRedirect(project_url(access, "workflow"))


def render_step(
    request: HttpRequest,
    access: Access,
    template: str,
    title: str,
    setback: Setback | None,
    context: Mapping[str, Any],
) -> HttpResponse:
    """A confirmation repeats what was posted in hidden fields, so it holds for that change and no other."""
    setback = setback or Setback()
    shared = {"title": title, "setback": setback, "diagram": diagram_of(access.workflow)}
    if setback.effects:
        template = "confirm.html"
        shared["posted"] = [pair for pair in request.POST.items() if pair[0] != "csrfmiddlewaretoken"]
    return render_page(
        request,
        access,
        f"administration/workflow/{template}",
        {**shared, **context},
        crumbs=[Crumb(_("Workflow"), project_url(access, "workflow")), Crumb(title)],
        status=setback.status,
    )
