"""Reads the question of a picker from its address."""

import re

from django.http import Http404, HttpRequest

from ontology.builtins import RESOURCE
from ontology.schema import SchemaProperty
from ontology.values import VALUE_TYPES
from sweet.web.access import whole_number
from sweet.web.editor.ranges import Range, find_range
from workflow.access import Access

MAX_QUERY = 200
_PREFIX = re.compile(r"(f[0-9]{1,18}-[a-z0-9]{1,20}-){0,8}")


def query_of(request: HttpRequest) -> str:
    return request.GET.get("q", "")[:MAX_QUERY].strip()


def offset_of(request: HttpRequest) -> int:
    return whole_number(request.GET.get("offset")) or 0


def property_of(request: HttpRequest, access: Access) -> SchemaProperty:
    """As the class `class` has it, if one is named."""
    if not (prop := access.schema.properties.get(request.GET.get("property", ""))):
        raise Http404
    holder = access.schema.classes.get(request.GET.get("class", ""))
    return holder.view_of(prop.id) if holder else prop


def prefix_of(request: HttpRequest) -> str:
    """What sets the inputs of an embedded record apart."""
    if not _PREFIX.fullmatch(prefix := request.GET.get("prefix", "")):
        raise Http404
    return prefix


def range_of(request: HttpRequest, access: Access) -> Range | None:
    key = request.GET.get("range")
    return find_range(access.schema, property_of(request, access), key) if key else None


def classes_of(request: HttpRequest, access: Access) -> list[str]:
    """The IRIs of the classes that are asked about: the range's, else the property's, else all."""
    if "property" not in request.GET:
        return [RESOURCE]
    if (chosen := range_of(request, access)) and chosen.resource_class:
        return [chosen.resource_class.iri]
    definition = property_of(request, access).definition
    return [iri for name in definition.value_types for iri in VALUE_TYPES[name].target_classes(definition)]
