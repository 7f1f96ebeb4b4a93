"""Answers for faults that no view can foresee: JSON for scripts, and a page when the file storage is away."""

import logging

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from sweet.operating.logs import Handler, request_id

logger = logging.getLogger(__name__)


class StorageError(OSError):
    """The file storage cannot be reached, or has refused. The text is for the operator."""


def storage_is_away(error: StorageError) -> str:
    """Logs the cause, and gives the sentence for the user."""
    logger.error("%s", error)
    return _("The storage for files cannot be reached at the moment. Try again in a few minutes.")


class FaultAnswers:
    """Middleware."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        page = response.get("Content-Type", "").startswith("text/html")
        if response.status_code == 500 and page and _for_a_script(request) and not settings.DEBUG:
            message = _("Something went wrong. The fault is in the log as {id}.").format(id=request_id())
            if isinstance(response, HttpResponse):
                response.content = JsonResponse({"detail": message}).content
                response["Content-Type"], response["Content-Length"] = (
                    "application/json",
                    len(response.content),
                )
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, StorageError):
            return None
        message, headers = storage_is_away(error), {"Retry-After": "60", "Cache-Control": "no-store"}
        if _for_a_script(request):
            return JsonResponse({"detail": message}, status=503, headers=headers)
        return HttpResponse(render_to_string("503.html", {"message": message}), status=503, headers=headers)


def _for_a_script(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/") or request.headers.get("Accept") == "application/json"
