"""A formatted text as a TEI document to download."""

from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from ontology.values.richtext import RichText
from sweet.exchange.exporting.tei import tei_of
from sweet.resources.models import Value
from sweet.resources.queries import find_resource, read_record
from sweet.web.access import open_view
from workflow.access import Access


def is_formatted(value: Value) -> bool:
    return value.type == RichText.name


@require_safe
@open_view
def download(request: HttpRequest, access: Access, resource_id: str, uuid: str) -> HttpResponse:
    record = read_record(access, find_resource(access, resource_id))
    name = slugify(record.resource.label, allow_unicode=True)[:80] or resource_id
    return HttpResponse(
        tei_of(record, uuid),
        content_type="application/tei+xml; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, f"{name}.tei.xml")},
    )
