"""Takes the file that the form's script sends, as the whole body of a request."""

from django.http import Http404, HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from sweet.resources.files.formats import MEDIA
from sweet.resources.files.uploads import TooLargeError, UploadError, receive
from sweet.web.access import project_view
from sweet.web.files.cards import card_of
from workflow.access import Access
from workflow.rules import NotAllowedError


@require_POST
@project_view
def upload(request: HttpRequest, access: Access) -> JsonResponse:
    medium = request.GET.get("medium", "")
    if medium and medium not in MEDIA:
        raise Http404
    size = int(request.headers.get("Content-Length") or 0)
    try:
        stored = receive(access, request, request.GET.get("name", ""), medium, size)
    except UploadError as error:
        return JsonResponse({"error": error.message}, status=413 if isinstance(error, TooLargeError) else 400)
    except NotAllowedError as error:
        return JsonResponse({"error": str(error)}, status=403)
    card = render_to_string("files/card.html", {"card": card_of(access, stored)})
    return JsonResponse({"id": stored.uid, "card": card}, status=201)
