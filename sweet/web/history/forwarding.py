"""Leads on from the address of a record that is no longer there."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from sweet.resources.queries.bin import find_even_deleted, survivor_for
from sweet.web.access import project_view
from sweet.web.links import project_url, record_url
from workflow.access import Access


def forwarding(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """It looks only once `view` has found nothing, so a record that exists costs no more."""

    @wraps(view)
    def entered(request: HttpRequest, code: str, resource_id: str) -> HttpResponseBase:
        try:
            return view(request, code, resource_id)
        except Http404:
            return _forward(request, code, resource_id)

    return entered


@project_view
def _forward(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    # Neither redirect is permanent, because the record can be brought back.
    survivor = survivor_for(request.user, resource_id)
    if survivor and survivor.project_id == access.project.pk:
        messages.info(request, _("The record that you asked for has been merged into this one."))
        return redirect(record_url(access, survivor.uid))
    if find_even_deleted(access, resource_id).deleted_at:
        return redirect(project_url(access, "bin", resource_id))
    raise Http404
