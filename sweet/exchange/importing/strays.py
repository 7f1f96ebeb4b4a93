"""Keeps what cannot be taken as a value: in its own type where that can be read, and else as text."""

import json
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import standoff
from ontology.iris import derived_id, new_id
from ontology.schema import SchemaClass, SchemaProperty
from ontology.values import VALUE_TYPES, Context, InvalidValueError
from standoff.characters import clean_text
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Media
from sweet.resources.content import Content, ValueContent, is_stray
from sweet.resources.validation.targets import Targets
from sweet.resources.validation.values import clean_language

# Short enough to be a rich text even if it is all line breaks.
_PIECE = 40_000


def typed_stray(
    prop: SchemaProperty, given: IncomingValue, context: Context, targets: Targets
) -> ValueContent | None:
    """For a property that the class lacks, and for what the file itself calls a stray value."""
    definition = prop.definition
    if given.stray:
        definition = replace(definition, range_lists=tuple(context.lists.by_iri))
    for name in [given.type] if given.type else reversed(definition.value_types):
        if (
            (given.fault and not given.type)
            or name not in VALUE_TYPES
            or isinstance(given.value, Media | IncomingRecord)
        ):
            continue
        with suppress(InvalidValueError):
            data = VALUE_TYPES[name].parse(given.value, definition, context)
            value = targets.with_ids(_marked(ValueContent(new_id(), prop.id, name, data), given))
            if all((found := targets.find(each)) and not found.parent_id for each in value.references):
                return value
    return None


def text_strays(holder: SchemaClass, prop: SchemaProperty, given: IncomingValue) -> Iterator[ValueContent]:
    """Where the field takes plain text, it is a rich text that does not fit."""
    text, field = clean_text(_written(given.value)), holder.fields_by_property.get(prop.id)
    rich = field is not None and "text" in field.prop.definition.value_types
    for piece in (text[start : start + _PIECE] for start in range(0, len(text), _PIECE)):
        if piece.strip():
            data = standoff.from_plain(piece).to_json() if rich else {"text": piece}
            yield _marked(ValueContent("", prop.id, "richtext" if rich else "text", data), given)


def _written(value: object) -> str:
    if isinstance(value, IncomingRecord):
        lines = (f"{key}: {_written(each.value)}" for key, given in value.values.items() for each in given)
        return "\n".join([value.label or value.class_key, *lines])
    if isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False, default=str)
    return value.path if isinstance(value, Media) else "" if value is None else str(value)


def _marked(value: ValueContent, given: IncomingValue) -> ValueContent:
    language = ""
    with suppress(InvalidValueError):
        language = clean_language(value.value_type, given.language or "")
    comment = clean_text(given.comment or "").strip()
    return replace(value, language=language, comment=comment, private=bool(given.private))


def with_strays(content: Content, strays: Sequence[ValueContent], renewed: Collection[int]) -> Content:
    """Adds the stray values that the content lacks.

    In the `renewed` properties, those that an earlier import made and the file no longer has are taken out.
    They are known by their UUID, which follows from what they hold.
    """
    stored = _by_uuid([value for value in content.values if is_stray(content.resource_class, value)])
    wanted = _by_uuid(strays)
    gone = {
        uuid
        for uuid, value in stored.items()
        if value.uuid == uuid and value.property_id in renewed and uuid not in wanted
    }
    kept = [value for value in content.values if value.uuid not in gone]
    taken = {value.uuid for value in kept}
    new = [
        replace(value, uuid=new_id() if uuid in taken else uuid)
        for uuid, value in wanted.items()
        if uuid not in stored
    ]
    return content.with_values([*kept, *new])


def _by_uuid(values: Sequence[ValueContent]) -> dict[str, ValueContent]:
    """By the UUID that an import would give each."""
    seen: Counter[str] = Counter()
    found = {}
    for value in values:
        parts = [value.property_id, value.type, value.data, value.language, value.comment]
        gist = json.dumps(parts, sort_keys=True)
        seen[gist] += 1
        found[derived_id("stray", gist, seen[gist])] = value
    return found
