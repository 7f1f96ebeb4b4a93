"""Lets only a project's admins into its settings."""

from collections.abc import Callable

from django.http import HttpRequest
from django.http.response import HttpResponseBase

from sweet.projects.columns import why_not_administer
from sweet.web.access import project_view
from workflow.access import Access


def admin_view(view: Callable[[HttpRequest, Access], HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    def entered(request: HttpRequest, access: Access, /) -> HttpResponseBase:
        if refusal := why_not_administer(access):
            raise refusal
        return view(request, access)

    return project_view(entered)
