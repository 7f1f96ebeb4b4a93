"""Where a record is out of line with its class, as a change to the model can leave it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.schema import Field, FormerClass, SchemaClass
from ontology.values import VALUE_TYPES
from sweet.resources.content import Content, ValueContent, is_stray
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import Value


@dataclass(frozen=True)
class Conformity:
    """`too_few` and `too_many` give the number of values that each such field has."""

    too_few: Mapping[Field, int]
    too_many: Mapping[Field, int]
    out_of_range: tuple[tuple[Field, str], ...]
    """Each link's field, and the id of the record that it leads to."""
    strays: int


def conformity(
    resource_class: SchemaClass, values: Iterable[Value | ValueContent], target_classes: Mapping[str, int]
) -> Conformity:
    """`target_classes` goes by record id. A link to a record that it lacks is taken to be in range."""
    schema = resource_class.schema
    counts: Counter[Field] = Counter()
    out_of_range, strays = [], 0
    for value in values:
        if is_stray(resource_class, value):
            strays += 1
            continue
        counts[field := resource_class.fields_by_property[value.property_id]] += 1
        target = VALUE_TYPES[value.type].link_target(value.data) if value.type == "link" else None
        if target and target in target_classes:
            iri = schema.classes_by_id[target_classes[target]].iri
            if not any(schema.hierarchy.is_a(iri, each) for each in field.prop.definition.range_classes):
                out_of_range.append((field, target))
    return Conformity(
        {field: counts[field] for field in resource_class.fields if field.min and counts[field] < field.min},
        {field: count for field, count in counts.items() if field.max is not None and count > field.max},
        tuple(out_of_range),
        strays,
    )


def is_misfit(content: Content, target_classes: Mapping[str, int], *, strays: bool = True) -> bool:
    """The record or one that is embedded in it. Too few values have a mark of their own, `incomplete`."""
    inner = {value.target_id: value.inner for value in content.values if value.inner}
    if inner:
        target_classes = {**target_classes, **{uid: each.resource_class.id for uid, each in inner.items()}}
    found = conformity(content.resource_class, content.values, target_classes)
    return bool(found.too_many or found.out_of_range or (strays and found.strays)) or any(
        is_misfit(each, target_classes, strays=strays) for each in inner.values()
    )


def check_classes(content: Content) -> None:
    """For content that was put aside, and whose classes may have changed since."""
    outer = content.resource_class
    inner = (value.inner.resource_class for value, _hidden in content.walk() if value.inner)
    for each in (*([] if outer.creatable else [outer]), *(each for each in inner if not each.embedded)):
        message = (
            _('The type "{type}" has been removed from the model. An admin would have to add it again.')
            if isinstance(each, FormerClass)
            else _('The model no longer allows a record of the type "{type}" in this place.')
        )
        raise InvalidError([Fault("class", message.format(type=each.label))])
