"""The first page of imports: upload a file, download a template, and see the earlier imports."""

from collections.abc import Iterable

from django.conf import settings
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from ontology.schema import by_label
from sweet.exchange import importing
from sweet.exchange.importing.formats import ENDINGS
from sweet.exchange.models import ImportJob
from sweet.exchange.sheets import csv_template, xlsx_template
from sweet.resources.errors import Fault, InvalidError
from sweet.web.access import class_or_404, is_htmx, onwards, project_view
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from workflow.access import Access

JOBS_A_PAGE = 25
ACCEPTED = ",".join([*ENDINGS, ".zip"])

_TEMPLATES = {
    "csv": (csv_template, "text/csv; charset=utf-8"),
    "xlsx": (xlsx_template, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@project_view
def imports(request: HttpRequest, access: Access) -> HttpResponse:
    if refusal := importing.why_not_import(access):
        raise refusal
    error = ""
    if request.method == "POST":
        try:
            job = uploaded(request, access, importing.Options())
        except InvalidError as refused:
            error = refused.faults[0].message
        else:
            if job.format == ImportJob.Format.SHEET:
                return onwards(request, project_url(access, "import-matching", job.uid))
            importing.start_check(access, job.uid)
            return onwards(request, project_url(access, "import", job.uid))
    context = {
        "error": error,
        "accepted": ACCEPTED,
        "limit": settings.MAX_UPLOAD_BYTES,
        "classes": by_label(each for each in access.schema.classes.values() if each.creatable),
        "page": Paginator(importing.jobs_of(access), JOBS_A_PAGE).get_page(request.GET.get("page")),
    }
    template = "imports/upload.html" if is_htmx(request) else "imports/list.html"
    status = 400 if error else 200
    return render_page(request, access, template, context, crumbs=[Crumb(_("Import"))], status=status)


def uploaded(request: HttpRequest, access: Access, options: importing.Options) -> ImportJob:
    if "file" not in request.FILES:
        raise InvalidError([Fault("file", _("Choose a file."))])
    file = request.FILES.getlist("file")[0]
    return importing.create_job(access, file, file.name or "", options)


@require_safe
@project_view
def template(request: HttpRequest, access: Access) -> StreamingHttpResponse:
    if refusal := importing.why_not_import(access):
        raise refusal
    resource_class, ending = (
        class_or_404(access, request.GET.get("class", "")),
        request.GET.get("format", "xlsx"),
    )
    if ending not in _TEMPLATES or not resource_class.creatable:
        raise Http404
    write, content_type = _TEMPLATES[ending]
    # Written here, where the reader's language is still in force. The name tells an import the class.
    return download(list(write(resource_class)), f"{resource_class.definition.name}.{ending}", content_type)


def download(chunks: Iterable[bytes | str], name: str, content_type: str) -> StreamingHttpResponse:
    response = StreamingHttpResponse(chunks, content_type=content_type)
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    response["Cache-Control"] = "private, no-store"
    return response
