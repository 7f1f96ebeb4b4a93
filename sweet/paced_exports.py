"""Puts the API's exports under the rate that the export page has for outsiders."""

from collections.abc import Callable
from contextlib import suppress

from django.http import HttpRequest, JsonResponse
from django.http.response import HttpResponseBase
from django.views.decorators.csrf import csrf_exempt

from sweet.accounts.callers import caller_of
from sweet.accounts.rates import client_of
from sweet.exchange.exporting.pacing import why_not_export_yet
from workflow.access import find_access
from workflow.rules import NotAllowedError


def paced(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """All other refusals are left to the view."""

    @csrf_exempt
    def entered(request: HttpRequest, code: str) -> HttpResponseBase:
        with suppress(NotAllowedError):
            access = find_access(caller_of(request), code)
            if access and (refusal := why_not_export_yet(access, client_of(request, access.user_id))):
                headers = {"Retry-After": str(refusal.wait)}
                return JsonResponse({"detail": str(refusal)}, status=429, headers=headers)
        return view(request, code=code)

    return entered
