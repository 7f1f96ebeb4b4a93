"""A property's `gui_element` and `gui_attributes`."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext as _

from ontology.checks.properties import fitting_elements
from ontology.definition import PropertyDefinition
from ontology.formats.project_json.element import Element, as_number
from ontology.formats.project_json.references import Scope
from ontology.gui import GUI_ELEMENTS, AttributeDefinition, GuiError, parse_attribute

Attributes = Mapping[str, tuple[str, Element]]
"""Each attribute's name, with its value and where that stands."""


def element_name(element: Element) -> str:
    """The GUI element that is named, in its proper spelling if it is known."""
    given = element.text()
    bare = given.rpartition("#")[2].rpartition(":")[2].lower()
    return next((name for name in GUI_ELEMENTS if name.lower() == bare), given)


def read_attributes(element: Element) -> Attributes:
    """Read an object, or an array of "key=value"."""
    found: dict[str, tuple[str, Element]] = {}
    for item in element.items():
        for name, value, member in _pairs(item):
            if found.setdefault(name.lower(), (value, member))[0] != value:
                member.error(_('The attribute "{name}" is given twice. Remove one.').format(name=name[:80]))
    return found


def _pairs(item: Element) -> list[tuple[str, str, Element]]:
    if isinstance(item.value, dict):
        return [(name, value, member) for name, member in item.entries().items() if (value := member.text())]
    try:
        return [(*parse_attribute(text), item)] if (text := item.text()) else []
    except GuiError as error:
        item.error(str(error))
        return []


def with_widget(
    prop: PropertyDefinition, element: Element, attributes: Attributes, scope: Scope
) -> PropertyDefinition:
    """Give a typed property its GUI element and attributes. Values that cannot be mended go to the checks."""
    name = _fitting_name(prop, element, scope)
    values: dict[str, str] = {}
    for key, (value, member) in attributes.items():
        if key == "hlist" and prop.range_lists:
            continue
        try:
            definition = GUI_ELEMENTS[name].definition(key)
        except GuiError as error:
            member.warn(_("{cause} It is ignored.").format(cause=error))
            continue
        scope.places[prop.place, "gui", key] = member.path
        if definition.type == "integer" and (number := as_number(value)) is not None and number in (0, -1):
            member.warn(_('"{value}" is read as no setting.').format(value=value))
        else:
            values[key] = _spelt(value, definition)
    # -1 means "no maximum", unless the minimum shows that negative numbers are meant.
    if values.get("max") == "-1" and (as_number(values.get("min", "")) or Decimal(0)) >= -1:
        del values["max"]
        if name == "Slider":
            name = fitting_elements(prop)[0]
            element.warn(_("A slider needs a maximum, so {default} is used.").format(default=name))
            values = {key: value for key, value in values.items() if key in GUI_ELEMENTS[name].attributes}
    scope.places[prop.place, "gui", ""] = element.path
    return replace(prop, gui_element=name, gui_attributes=values)


def _fitting_name(prop: PropertyDefinition, element: Element, scope: Scope) -> str:
    name, fitting = element_name(element), fitting_elements(prop)
    if name == "Radio" and name in fitting:
        lists = (each for each in scope.lists.values() if each.iri in prop.range_lists)
        if any(len(each.children) < len(each.nodes) for each in lists):
            element.warn(_("Radio buttons cannot show a list with levels, so List is used."))
            return "List"
    if name in fitting:
        return name
    if not name:
        message = _("There is no GUI element, so {default} is used.")
    elif name in GUI_ELEMENTS:
        message = _('"{name}" does not fit this type, so {default} is used.')
    else:
        message = _('"{name}" is no GUI element, so {default} is used.')
    hint = "" if name in GUI_ELEMENTS else element.hint(name, GUI_ELEMENTS)
    element.warn(message.format(name=name[:80], default=fitting[0]) + hint)
    return fitting[0]


def _spelt(value: str, definition: AttributeDefinition) -> str:
    """JSON writes 32 also as 32.0 or 3.2e1, and a percentage without its sign."""
    if definition.choices:
        return value.lower()
    percent = definition.type == "percent"
    number = as_number(value.removesuffix("%").strip() if percent else value)
    if number is None:
        return value
    digits = f"{number:f}"
    return (digits.rstrip("0").removesuffix(".") if "." in digits else digits) + "%" * percent
