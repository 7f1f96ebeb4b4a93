"""What there is to choose when two records are merged, and the content that a choice gives."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.schema import SchemaProperty
from sweet.resources.combining import joined, joined_texts, repointed_value, sameness
from sweet.resources.content import Content, ValueContent, copied, is_stray
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.stored import Stored


@dataclass(frozen=True)
class Option:
    """A value as the survivor would hold it, and the values of either record that it stands for."""

    value: ValueContent
    own: ValueContent | None
    other: ValueContent | None
    stray: bool
    circular: bool
    """It links the two records, so the survivor would link to itself."""

    @property
    def uuids(self) -> list[str]:
        return [each.uuid for each in (self.own, self.other) if each]


@dataclass(frozen=True)
class Choice:
    """The options for one property. `max` is None for no limit, and for stray values."""

    prop: SchemaProperty
    max: int | None
    options: Sequence[Option]

    @property
    def usual(self) -> list[Option]:
        return [option for option in self.options if not option.circular]


def choices_between(survivor: Stored, other: Stored) -> list[Choice]:
    """In the order of the survivor's form. The values of a restricted record do not go public by merging."""
    resource_class, uid = survivor.content.resource_class, survivor.resource.uid
    targets = {other.resource.uid: uid}
    hide = other.content.restricted and not survivor.content.restricted
    options: dict[int, dict[object, Option]] = defaultdict(dict)
    for side in (survivor, other):
        for stored in side.content.values:
            value = repointed_value(stored, targets)
            own, theirs = (stored, None) if side is survivor else (None, stored)
            fellows, key = options[value.property_id], sameness(value)
            equal = fellows.get(key)
            # Within one record, equal embedded records are still two.
            if equal and value.inner and (equal.other or own):
                equal, key = None, value.uuid
            if theirs and hide and (not equal or value.comment not in ("", equal.value.comment)):
                value = replace(value, private=True)
            if equal:
                fellows[key] = replace(equal, value=joined(equal.value, value), other=theirs or equal.other)
            else:
                circular = value.target_id == uid and stored.target_id != side.resource.uid
                fellows[key] = Option(value, own, theirs, is_stray(resource_class, value), circular)

    fields, properties = resource_class.fields_by_property, resource_class.schema.properties_by_id
    return [
        Choice(properties[pk], fields[pk].max if pk in fields else None, list(options[pk].values()))
        for pk in dict.fromkeys([*fields, *options])
        if pk in options
    ]


def merged_content(survivor: Stored, other: Stored, keep: Mapping[str, Sequence[str]]) -> Content:
    """`keep` has for a property the UUIDs of the values to keep. Any other property keeps those of both."""
    choices = {choice.prop.key: choice for choice in choices_between(survivor, other)}
    if faults := list(_unknown(choices, keep)):
        raise InvalidError(faults)
    values = []
    for key, choice in choices.items():
        named = set(keep.get(key, ()))
        options = (
            [each for each in choice.options if named.intersection(each.uuids)]
            if key in keep
            else choice.usual
        )
        values += [option.value if option.own else copied(option.value) for option in options]
    own, theirs = survivor.content, other.content
    return replace(
        own.with_values(values),
        note=joined_texts([own.note, theirs.note]),
        curator_note=joined_texts([own.curator_note, theirs.curator_note]),
    )


def _unknown(choices: Mapping[str, Choice], keep: Mapping[str, Sequence[str]]) -> Iterator[Fault]:
    for key, uuids in keep.items():
        known = {uuid for option in choices[key].options for uuid in option.uuids} if key in choices else None
        if known is None:
            yield Fault(key, _("Neither record has a value of this property."))
        elif (stranger := next((uuid for uuid in uuids if uuid not in known), None)) is not None:
            yield Fault(key, _('Neither record has the value "{uuid}" here.').format(uuid=stranger[:40]))
