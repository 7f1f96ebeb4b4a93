"""What the members' pages share: who may enter, the breadcrumb, and where a change leads."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from sweet.projects.team.rights import why_not_manage
from sweet.web.access import project_view
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from sweet.web.people.actions import Outcome, actor_of, done
from workflow.access import Access, access_for


def managers_view(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponseBase]:
    @never_cache
    @require_http_methods(["GET", "HEAD", "POST"])
    @project_view
    @wraps(view)
    def entered(request: HttpRequest, access: Access, /, **kwargs: Any) -> HttpResponse:
        if refusal := why_not_manage(access):
            raise refusal
        return view(request, access, **kwargs)

    return entered


def show(
    request: HttpRequest,
    access: Access,
    name: str,
    outcome: Outcome,
    context: Mapping[str, Any],
    title: str = "",
) -> HttpResponse:
    crumbs = [Crumb(_("Members"), project_url(access, "people")), *([Crumb(title)] if title else [])]
    context = {**context, "outcome": outcome, "title": crumbs[-1].label}
    return render_page(request, access, f"people/{name}.html", context, crumbs=crumbs, status=outcome.status)


def changed(request: HttpRequest, access: Access, message: str, *, stay: bool = False) -> HttpResponse:
    """An admin who has given up that role can no longer see these pages."""
    if not access_for(actor_of(request), access.project).is_admin:
        return done(request, message, reverse("home"))
    return done(request, message, "" if stay else project_url(access, "people"))
