"""The way from any page that edits the model to the change being made."""

from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from sweet.projects.models import ModelChange
from sweet.projects.remodel import Change, apply_change, assess_change, propose_change
from sweet.web.access import onwards
from sweet.web.links import project_url
from workflow.access import Access


def offer_change(request: HttpRequest, access: Access, change: Change, *, then: str) -> HttpResponse:
    """Applies a harmless change and goes on to `then`; any other leads to the page that shows its impact.

    A `RefusedError` is left for the caller to show beside its form.
    """
    impact = assess_change(access, change)
    if not impact.harmless:
        row = propose_change(access, change, impact, origin=then, back=_page_before(request, access))
        return onwards(request, project_url(access, "model-change", row.uid))
    if apply_change(access, change, impact=impact).status == ModelChange.Status.RUNNING:
        messages.info(request, _('The records follow in the background. "Changes" shows how far they are.'))
    return onwards(request, then)


def _page_before(request: HttpRequest, access: Access) -> str:
    """Where a discarded change leads. `then` may be a page that only the change would bring about."""
    came_from = urlsplit(request.headers.get("Referer", ""))._replace(scheme="", netloc="").geturl()
    return came_from if came_from.startswith(project_url(access, "model")) else ""
