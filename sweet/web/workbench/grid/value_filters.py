"""A grid's filters by value, each with its chip."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.schema import SchemaClass, SchemaProperty
from ontology.texts import fold
from ontology.values import InvalidValueError
from sweet.resources.queries.criteria import Criterion
from sweet.resources.queries.filters import MAX_FILTERS, PREFIXES, find_property, joined, read_filter
from sweet.web.workbench.grid.address import Address, Chip
from workflow.access import Access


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


def read_value_filters(address: Address) -> ValueFilters:
    access = address.access
    given = [(name, text) for name, text in address.pairs if name.startswith(PREFIXES)]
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
            criterion, shown = read_filter(access, prop, kind, text)
            found[prop] = joined(found[prop], criterion)
            chips.append(Chip(label, shown, url))
        except InvalidValueError as fault:
            chips.append(Chip(label, text[:60], url, str(fault)))
    return ValueFilters(tuple(each for criteria in found.values() for each in criteria), chips)
