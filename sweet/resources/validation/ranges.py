"""Checks the links of content that nobody typed just now. Their targets may have changed class since."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from ontology.schema import SchemaClass
from sweet.resources.content import Content, ValueContent
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import Resource
from workflow.access import Access


def check_ranges(access: Access, content: Content, now: Content) -> None:
    """Links that the record has `now` may stay as they are."""
    schema = access.schema
    known = {(link.property_id, link.target_id) for _holder, link in _links(now)}
    links = [(at, link) for at, link in _links(content) if (link.property_id, link.target_id) not in known]
    targets = Resource.objects.in_bulk({link.target_id for _holder, link in links}, field_name="uid")
    faults = []
    for holder, link in links:
        prop, target = holder.view_of(link.property_id), targets[link.target_id]
        if target.resource_class_id not in schema.family_ids(link.value_type.target_classes(prop.definition)):
            message = _('"{label}" is now of the type {type}, which this field does not take.')
            found = schema.classes_by_id[target.resource_class_id]
            faults.append(Fault(prop.key, message.format(label=target.label, type=found.label)))
    if faults:
        raise InvalidError(faults)


def _links(content: Content) -> Iterator[tuple[SchemaClass, ValueContent]]:
    for value in content.values:
        if value.inner:
            yield from _links(value.inner)
        elif value.target_id and value.references:
            yield content.resource_class, value
