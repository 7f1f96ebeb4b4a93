"""A formatted text as a TEI document to download."""

from collections.abc import Iterator
from itertools import chain

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

import standoff
from ontology.values.richtext import RichText
from sweet.resources.models import Value
from sweet.resources.queries import Record, find_resource, read_record
from sweet.web.access import open_view
from workflow.access import Access


def is_formatted(value: Value) -> bool:
    return value.type == RichText.name


@require_safe
@open_view
def download(request: HttpRequest, access: Access, resource_id: str, uuid: str) -> HttpResponse:
    record = read_record(access, find_resource(access, resource_id))
    value = next((each for each in _values(record) if each.uuid == uuid and is_formatted(each)), None)
    if value is None:
        raise Http404
    iris = {target.id: target.iri for target in record.context.targets.values()}
    text = standoff.retarget(standoff.Text.from_json(value.data), iris)
    name = slugify(record.resource.label, allow_unicode=True)[:80] or resource_id
    return HttpResponse(
        standoff.to_tei(text, record.resource.label),
        content_type="application/tei+xml; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, f"{name}.tei.xml")},
    )


def _values(record: Record) -> Iterator[Value]:
    return chain(*record.values.values(), record.strays, *map(_values, record.embedded.values()))
