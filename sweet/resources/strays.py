"""Where a stray value could go, and what it would be there."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

import standoff
from ontology.schema import Field
from ontology.values import VALUE_TYPES, Context, Data, InvalidValueError
from ontology.values.attributes import attribute_fault
from ontology.values.datatypes import language_fault
from ontology.values.list import retired_fault
from sweet.resources.content import Content, ValueContent, copied, fits, is_stray
from sweet.resources.errors import NotFoundError
from sweet.resources.files.attaching import ProjectFiles
from sweet.resources.former import recall_former
from sweet.resources.validation.targets import Targets
from workflow.access import Access

# The types whose values are all in their spelling, so that one can be read as another.
_SPELT = ("text", "richtext", "integer", "decimal", "boolean", "date", "time", "uri", "color", "list")
UNFORMATTED = {"text", "p", "br"}


@dataclass(frozen=True)
class Stray:
    """`holder` is the record's content, or that of the embedded record which has the value."""

    holder: Content
    value: ValueContent


@dataclass(frozen=True)
class Destination:
    field: Field
    value: ValueContent


def find_stray(content: Content, uuid: str) -> Stray:
    for holder in (content, *(value.inner for value, _hidden in content.walk() if value.inner)):
        for value in holder.values:
            if value.uuid == uuid and is_stray(holder.resource_class, value):
                return Stray(holder, value)
    raise NotFoundError(_("The record has no such stray value."))


def destinations(access: Access, stray: Stray) -> list[Destination]:
    """The fields that have room, that the value fits or converts to, and that hold no equal one."""
    value, resource_class = stray.value, stray.holder.resource_class
    fitting = [each for each in stray.holder.values if not is_stray(resource_class, each)]
    counts = Counter(each.property_id for each in fitting)
    held = {_identity(each) for each in fitting}
    targets = Targets(access, value.references if value.target_id else ())
    # What its property kept from the public stays private.
    private = value.private or access.schema.properties_by_id[value.property_id].definition.private
    found = []
    for field in resource_class.fields:
        if field.max is not None and counts[field.prop.id] >= field.max:
            continue
        moved = next(_forms(access, field, value, targets), None)
        # A term that the record has may move, but no text turns into a retired one.
        if moved and moved.data != value.data:
            node = moved.value_type.list_node(moved.data)
            moved = None if retired_fault(node, Context(access.schema.lists)) else moved
        if moved and _could_be_typed(field, moved):
            moved = copied(replace(moved, property_id=field.prop.id, private=private))
            if _identity(moved) not in held:
                found.append(Destination(field, moved))
    return found


def without(content: Content, stray: Stray, instead: Sequence[ValueContent] = ()) -> Content:
    """The content without the stray value. It may be complete now, but is never less so."""
    values = [
        replace(value, inner=without(value.inner, stray, instead)) if value.inner else value
        for value in content.values
        if value is not stray.value
    ]
    after = content.with_values([*values, *instead] if content is stray.holder else values)
    fitting = [value for value in after.values if not is_stray(after.resource_class, value)]
    counts = Counter(value.property_id for value in fitting)
    lacking = any(counts[field.prop.id] < field.min for field in after.resource_class.fields)
    within = any(value.inner and value.inner.incomplete for value in fitting)
    return replace(after, incomplete=(after.incomplete and lacking) or within)


def _identity(value: ValueContent) -> object:
    return value.property_id, value.type, value.language, value.value_type.identity(value.data)


def _forms(access: Access, field: Field, value: ValueContent, targets: Targets) -> Iterator[ValueContent]:
    """What the value could be in this field: itself first, and then what it converts to."""
    schema, prop = access.schema, field.prop.definition
    context = Context(recall_former(schema).lists, files=ProjectFiles(access))
    if fits(schema, field.prop, value):
        if value.inner:
            suits = value.inner.resource_class.id in schema.family_ids(prop.range_classes)
        elif value.target_id:
            suits = targets.fault(field, value, None) is None
        elif value.value_type.is_media:
            suits = (
                _parsed(value.type, value.value_type.canonical(value.data, context), field, context)
                is not None
            )
        else:
            suits = True
        if suits:
            yield value
    for name in (name for name in prop.value_types if name in _SPELT):
        text = _spelling(value, name, context)
        if not text:
            continue
        # As a rich text, what starts with "<" would be read as XML.
        given = standoff.to_xml(standoff.from_plain(text)) if name == "richtext" else text
        if data := _parsed(name, given, field, context):
            language = value.language if VALUE_TYPES[name].has_language else ""
            yield replace(value, type=name, data=data, language=language)


def _could_be_typed(field: Field, value: ValueContent) -> bool:
    prop = field.prop.definition
    return not (
        attribute_fault(prop, value.type, value.data)
        or language_fault(prop, value.value_type, value.language)
    )


def _spelling(value: ValueContent, as_type: str, context: Context) -> str:
    """The text from which another type can read the value. There is none if that would lose a part of it."""
    kind = value.value_type
    node = kind.list_node(value.data)
    if value.type not in _SPELT or (node and node not in context.lists.terms):
        return ""
    if value.type == "richtext":
        tags = standoff.Text.from_json(value.data).tags
        return kind.display(value.data, context).strip() if {tag.name for tag in tags} <= UNFORMATTED else ""
    if node or VALUE_TYPES[as_type].has_language:
        return kind.display(value.data, context)
    return str(kind.canonical(value.data, context))


def _parsed(value_type: str, given: object, field: Field, context: Context) -> Data | None:
    try:
        return VALUE_TYPES[value_type].parse(given, field.prop.definition, context)
    except InvalidValueError:
        return None
