"""The export page, and the downloads that it leads to."""

from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from sweet.accounts.rates import client_of
from sweet.exchange.exporting import RDF_FORMATS, Download, export_model, export_records
from sweet.exchange.exporting.pacing import why_not_export_yet
from sweet.resources.errors import InvalidError
from sweet.resources.queries import select
from sweet.web.access import open_view
from sweet.web.frame import Crumb, render_page
from sweet.web.workbench.grid.address import LOOK
from sweet.web.workbench.grid.reading import Grid, read_grid
from workflow.access import Access
from workflow.rules import NotAllowedError

_OWN = ("format", "profile", "public", "strict", "signed-in")


@require_safe
@open_view
def export_page(request: HttpRequest, access: Access) -> HttpResponse:
    return _page(request, _grid(request, access), [])


@require_safe
@open_view
def download_records(request: HttpRequest, access: Access) -> HttpResponseBase:
    """The address holds a grid's filters beside the export's own parameters."""
    grid, given = _grid(request, access), request.GET
    if grid.faults:
        return _page(request, grid, [])
    if refusal := _too_many(request, access):
        return refusal
    reader = Access(access.project) if given.get("public") else access
    file_format, profile = given.get("format", ""), given.get("profile", "")
    # The page offers the history as a third profile, and sends a profile whatever the format.
    history = profile == "history" and file_format in RDF_FORMATS
    try:
        download = export_records(
            reader, grid.selection, file_format, profile=profile.replace("history", "knora"), history=history
        )
    except InvalidError as error:
        return _page(request, grid, [fault.message for fault in error.faults])
    except NotAllowedError as error:
        return _page(request, grid, [str(error)])
    return _sent(download)


@require_safe
@open_view
def download_model(request: HttpRequest, access: Access) -> HttpResponseBase:
    if refusal := _too_many(request, access):
        return refusal
    try:
        return _sent(
            export_model(access, request.GET.get("format", ""), strict=bool(request.GET.get("strict")))
        )
    except InvalidError as error:
        return _page(request, _grid(request, access), [fault.message for fault in error.faults])


def _too_many(request: HttpRequest, access: Access) -> HttpResponse | None:
    refusal = why_not_export_yet(access, client_of(request, access.user_id))
    if refusal is None:
        return None
    response = _page(request, _grid(request, access), [str(refusal)])
    response.status_code, response["Retry-After"] = 429, refusal.wait
    return response


def _grid(request: HttpRequest, access: Access) -> Grid:
    """With no provider named, it is the whole project and not the provider that the user is working for."""
    given = request.GET.copy()
    for name in (*_OWN, *LOOK, "page"):
        given.pop(name, None)
    given.setdefault("provider", "all")
    return read_grid(request, access, given)


def _page(request: HttpRequest, grid: Grid, refusals: list[str]) -> HttpResponse:
    access = grid.address.access
    refusals = [*refusals, *(f"{chip.name}: {chip.fault}" for chip in grid.faults)]
    everyones = grid.address.get("provider") == "all"
    context = {
        "grid": grid,
        "chips": [
            chip
            for chip in grid.chips
            if not (everyones and chip.url == grid.address.without("provider").url)
        ],
        "count": 0 if grid.faults else select(access, grid.selection).count(),
        "refusals": refusals,
        "given": request.GET,
    }
    status = 400 if refusals else 200
    return render_page(
        request, access, "exports/page.html", context, crumbs=[Crumb(_("Export"))], status=status
    )


def _sent(download: Download) -> StreamingHttpResponse:
    response = StreamingHttpResponse(download.chunks, content_type=download.content_type)
    response["Content-Disposition"] = content_disposition_header(True, download.name) or ""
    response["Cache-Control"] = "private, no-store"
    return response
