"""Reads filters by value: `is.PROPERTY` for terms, links and yes or no; `from.` and `to.` for ranges."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.schema import SchemaClass, SchemaProperty
from ontology.texts import did_you_mean, fold
from ontology.values import VALUE_TYPES, Context, InvalidValueError
from sweet.resources.errors import NotFoundError
from sweet.resources.queries import find_resource
from sweet.resources.queries.criteria import Between, Criterion, OneOf
from sweet.web.workbench.grid.address import Address, Chip
from workflow.access import Access

MAX_FILTERS = 30
CHOSEN = frozenset({"list", "link", "boolean"})
RANGED = frozenset({"date", "time", "integer", "decimal"})
_EPOCH_DAY, _DAY = 2440588, 86400


@dataclass(frozen=True)
class ValueFilters:
    criteria: tuple[Criterion, ...]
    chips: list[Chip]


def properties_for(access: Access, resource_class: SchemaClass | None) -> list[SchemaProperty]:
    """Those that the reader can see in the grid: a class's in form order, else by label."""
    classes = (
        (resource_class, *resource_class.descendants) if resource_class else access.schema.classes.values()
    )
    # By id, since classes may each have their own variant of one property.
    ids = dict.fromkeys(pk for each in classes if not each.embedded for pk in each.fields_by_property)
    found = map(access.schema.properties_by_id.__getitem__, ids)
    seen = [prop for prop in found if access.is_member or not prop.definition.private]
    return seen if resource_class else sorted(seen, key=lambda prop: fold(prop.label))


def can_filter(access: Access, prop: SchemaProperty) -> bool:
    types = prop.definition.value_types
    if types == ("link",):
        ranges = (access.schema.classes_by_iri[iri] for iri in prop.definition.range_classes)
        return not all(each.embedded for each in ranges) or not prop.definition.range_classes
    return not (CHOSEN | RANGED).isdisjoint(types)


def find_property(access: Access, key: str) -> SchemaProperty:
    if prop := access.schema.properties.get(key):
        return prop
    message = _('This project has no property "{name}".').format(name=key[:200])
    raise InvalidValueError(message + did_you_mean(key, access.schema.properties))


def read_value_filters(address: Address) -> ValueFilters:
    access = address.access
    given = [(name, text) for name, text in address.pairs if name.startswith(("is.", "from.", "to."))]
    if len(given) > MAX_FILTERS:
        fault = _("A grid takes at most {limit} filters by value.").format(limit=MAX_FILTERS)
        rest = address.without(*(name for name, _text in given))
        return ValueFilters((), [Chip(_("Values"), str(len(given)), rest.url, fault)])
    chips = []
    found: dict[SchemaProperty, list[Criterion]] = defaultdict(list)
    for name, text in given:
        kind, _dot, key = name.partition(".")
        label, url = key[:60], address.removing(name, text).url
        try:
            prop = find_property(access, key)
            label = prop.label
            criterion, shown = _one_of(access, prop, text) if kind == "is" else _end(prop, text, kind)
            found[prop] = _joined(found[prop], criterion)
            chips.append(Chip(label, shown, url))
        except InvalidValueError as fault:
            chips.append(Chip(label, text[:60], url, str(fault)))
    return ValueFilters(tuple(each for criteria in found.values() for each in criteria), chips)


def _one_of(access: Access, prop: SchemaProperty, text: str) -> tuple[Criterion, str]:
    types, context = prop.definition.value_types, Context(access.schema.lists)
    if "boolean" in types:
        value_type = VALUE_TYPES["boolean"]
        data = value_type.parse(text, prop.definition, context)
        return OneOf(prop, answers=(bool(value_type.canonical(data, context)),)), value_type.display(
            data, context
        )
    if "link" in types:
        with suppress(NotFoundError):
            target = find_resource(access, text)
            return OneOf(prop, targets=(target,)), target.label
    if "list" in types:
        value_type = VALUE_TYPES["list"]
        term = context.lists.terms[
            value_type.list_node(value_type.parse(text, prop.definition, context)) or ""
        ]
        return OneOf(prop, terms=(term,)), term.label
    if "link" in types:
        raise InvalidValueError(_("There is no such record, or you may not see it."))
    raise InvalidValueError(
        _("Only terms, links and yes or no can be chosen. Give a range, or search for words.")
    )


def _end(prop: SchemaProperty, text: str, kind: str) -> tuple[Criterion, str]:
    name = prop.definition.value_type
    if name not in RANGED:
        raise InvalidValueError(_("Only dates, times and numbers have a range."))
    # A moment can be given by its day, month or year, which are taken in UTC.
    by_day = name == "time" and ":" not in text
    value_type = VALUE_TYPES["date" if by_day else name]
    data = value_type.parse(text, prop.definition, Context())
    low, high = value_type.bounds(data) or (0, 0)
    if by_day:
        low, high = (low - _EPOCH_DAY) * _DAY, (high + 1 - _EPOCH_DAY) * _DAY - 1e-6
    shown = value_type.display(data, Context())
    if kind == "from":
        return Between(prop, low=low), _("from {value}").format(value=shown)
    return Between(prop, high=high), _("up to {value}").format(value=shown)


def _joined(earlier: list[Criterion], new: Criterion) -> list[Criterion]:
    """Choices for one property are alternatives, and the two ends of a range must hold for the same value."""
    match earlier, new:
        case [OneOf() as old], OneOf():
            return [
                OneOf(new.prop, old.terms + new.terms, old.targets + new.targets, old.answers + new.answers)
            ]
        case [Between() as old], Between():
            low = max((end for end in (old.low, new.low) if end is not None), default=None)
            high = min((end for end in (old.high, new.high) if end is not None), default=None)
            if low is not None and high is not None and low > high:
                raise InvalidValueError(_("The range ends before it starts. Put the lower end first."))
            return [Between(new.prop, low, high)]
    return [new]
