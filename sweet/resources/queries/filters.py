"""Reads filters by value: `is.PROPERTY` for terms, links and yes or no; `from.` and `to.` for ranges."""

from contextlib import suppress

from django.utils.translation import gettext as _

from ontology.schema import SchemaProperty
from ontology.texts import did_you_mean
from ontology.values import VALUE_TYPES, Context, InvalidValueError
from sweet.resources.errors import NotFoundError
from sweet.resources.queries.criteria import Between, Criterion, OneOf
from sweet.resources.queries.lookup import find_resource
from workflow.access import Access

PREFIXES = ("is.", "from.", "to.")
MAX_FILTERS = 30
CHOSEN = frozenset({"list", "link", "boolean"})
RANGED = frozenset({"date", "time", "integer", "decimal"})
_EPOCH_DAY, _DAY = 2440588, 86400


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


def read_filter(access: Access, prop: SchemaProperty, kind: str, text: str) -> tuple[Criterion, str]:
    """The criterion, and how it is shown. `kind` is "is", "from" or "to"."""
    return _one_of(access, prop, text) if kind == "is" else _end(prop, text, kind)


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


def joined(earlier: list[Criterion], new: Criterion) -> list[Criterion]:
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
