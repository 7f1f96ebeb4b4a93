"""What the widgets for shapes, intervals and regions ask for when a link in their form changes."""

from django.http import Http404, HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe

from ontology.iris import is_id
from sweet.resources.files.attaching import usable_files
from sweet.resources.files.formats import BY_MIME_TYPE
from sweet.web.access import project_view
from sweet.web.editor.widgets.region_preview import cut_outs
from sweet.web.editor.widgets.sources import IMAGES, MOST_LINKS, RECORDINGS
from sweet.web.files.media import Media, media_from
from workflow.access import Access

_SOURCES = {each.name: each for each in (IMAGES, RECORDINGS)}


@require_safe
@project_view
def find_source(request: HttpRequest, access: Access) -> JsonResponse:
    """The image or the recording of the first among `ids` that has one, or else the form's `upload`."""
    if not (sources := _SOURCES.get(request.GET.get("of", ""))):
        raise Http404
    ids = list(filter(is_id, request.GET.get("ids", "").split(",")))[: MOST_LINKS + 1]
    found = sources.first_of_each(access, {"": ids}).get("")
    media, label = (found.media, found.label) if found else _uploaded(access, request.GET.get("upload", ""))
    if not (media and sources.can_show(media)):
        return JsonResponse({"media": None})
    return JsonResponse(
        {"media": {"kind": media.kind, "url": media.url, "source": media.source, "label": label}}
    )


@require_safe
@project_view
def find_cut_out(request: HttpRequest, access: Access) -> JsonResponse:
    region = request.GET.get("id", "")
    figure = cut_outs(access, [region]).get(region) if is_id(region) else None
    html = render_to_string("components/figure.html", {"figure": figure}) if figure else ""
    return JsonResponse({"html": html})


def _uploaded(access: Access, upload: str) -> tuple[Media | None, str]:
    stored = usable_files(access).filter(uid=upload).first() if is_id(upload) else None
    if stored is None:
        return None, ""
    return media_from(access, {"medium": BY_MIME_TYPE[stored.mime_type].medium}, stored), stored.name
