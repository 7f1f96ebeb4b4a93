"""The menus for filtering by value: first the properties, then one property's terms, links or range."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.lists import Term
from ontology.schema import SchemaProperty
from ontology.texts import fold
from sweet.resources.queries.criteria import OneOf, terms_of
from sweet.resources.queries.facets import ValueCounts
from sweet.resources.queries.filters import RANGED, can_filter
from sweet.web.workbench.grid.address import Address
from sweet.web.workbench.grid.choices import SHOWN, Choice, Menu
from sweet.web.workbench.grid.reading import Grid
from sweet.web.workbench.grid.value_filters import properties_for, read_value_filters

_SEARCHED_FROM = 12


@dataclass(frozen=True)
class RangeForm:
    prop: SchemaProperty
    low: str
    high: str
    kept: tuple[tuple[str, str], ...]
    action: str
    back_url: str


def values_menu(grid: Grid, find: str) -> Menu:
    address, access = grid.address, grid.address.access
    props = [
        each for each in properties_for(access, grid.selection.resource_class) if can_filter(access, each)
    ]
    active = {criterion.prop for criterion in grid.selection.criteria}
    choices = [
        Choice(prop.label, chosen=prop in active, opens=menu_url(address, prop))
        for prop in props
        if fold(find) in fold(prop.label)
    ]
    return Menu(choices, searchable=len(props) >= _SEARCHED_FROM)


def range_form(grid: Grid, prop: SchemaProperty) -> RangeForm | None:
    if prop.definition.value_type not in RANGED:
        return None
    address, low, high = grid.address, f"from.{prop.key}", f"to.{prop.key}"
    kept, back_url = address.without(low, high).pairs, address.url_of("grid-menu", "values")
    return RangeForm(prop, address.get(low), address.get(high), kept, address.only().url, back_url)


def property_menu(grid: Grid, prop: SchemaProperty, find: str, under: str) -> Menu:
    """Only values that some matching record has are offered."""
    address, types = grid.address, prop.definition.value_types
    counts, toggle = ValueCounts(address.access, grid.selection, prop), _Toggle(address, prop)
    menu = Menu(title=prop.label, back_url=address.url_of("grid-menu", "values"))
    if "boolean" in types:
        answers = counts.answers()
        spelt = ((True, "yes", _("Yes")), (False, "no", _("No")))
        return replace(
            menu, choices=[toggle(key, text, label, answers.get(key, 0)) for key, text, label in spelt]
        )
    if "list" in types:
        menu = _with_terms(menu, counts, toggle, find, under)
    if "link" in types and not under:
        targets = list(counts.targets(find, SHOWN + 1).items())
        classes = address.access.schema.classes_by_id
        choices = [
            replace(toggle(each, each.uid, each.label, count), detail=classes[each.resource_class_id].label)
            for each, count in targets[:SHOWN]
        ]
        menu = replace(menu, choices=menu.choices + choices, cut_short=menu.cut_short or len(targets) > SHOWN)
    return replace(menu, searchable=True)


class _Toggle:
    """Makes the choice that adds a value to the property's filter, or takes it out."""

    def __init__(self, address: Address, prop: SchemaProperty) -> None:
        self.address, self.prop, self._name = address, prop, f"is.{prop.key}"
        # A term can be spelt by name, label or IRI, so the address is read to see what it means.
        self._spelt: dict[object, str] = {}
        for text in address.all(self._name)[:SHOWN]:
            for each in read_value_filters(address.only().adding(self._name, text)).criteria:
                if isinstance(each, OneOf):
                    self._spelt |= dict.fromkeys((*each.terms, *each.targets, *each.answers), text)

    def __call__(self, value: object, text: str, label: str, count: int) -> Choice:
        if value in self._spelt:
            return Choice(
                label, self.address.removing(self._name, self._spelt[value]).url, count, chosen=True
            )
        return Choice(label, self.address.adding(self._name, text).url, count)


def _with_terms(menu: Menu, values: ValueCounts, toggle: _Toggle, find: str, under: str) -> Menu:
    """The whole tree if it is small, and otherwise one level of it."""
    address, prop, counts = toggle.address, toggle.prop, values.terms()
    schema = address.access.schema
    lists = [schema.lists.by_iri[iri] for iri in prop.definition.range_lists]
    every = terms_of(schema, prop)
    terms = [term for term in every.values() if counts.in_use(term)]
    whole_tree = not find and len(terms) <= SHOWN
    if find:
        terms = [term for each in lists for term in each.search(find) if counts.in_use(term)]
    elif not whole_tree:
        parent = every.get(under)
        level = (
            parent.definition.children if parent else [iri for t in lists for iri in t.definition.children]
        )
        terms = [every[iri] for iri in level if counts.in_use(every[iri])]
        if parent:
            menu = replace(menu, title=parent.label, back_url=menu_url(address, prop, parent.parent))

    def choices() -> Iterator[Choice]:
        for term, count in counts.of(terms[:SHOWN]).items():
            # Two lists can each have a term of one name.
            choice = toggle(term, term.name if len(lists) == 1 else term.iri, term.label, count)
            if whole_tree:
                yield replace(choice, depth=term.depth)
            elif find:
                yield replace(choice, detail=term.parent.path if term.parent else "")
            else:
                opens = any(counts.in_use(every[iri]) for iri in term.definition.children)
                yield replace(choice, opens=menu_url(address, prop, term) if opens else "")

    return replace(menu, choices=list(choices()), cut_short=len(terms) > SHOWN)


def menu_url(address: Address, prop: SchemaProperty, under: Term | None = None) -> str:
    address = address.adding("property", prop.key)
    return (address.adding("under", under.iri) if under else address).url_of("grid-menu", "values")
