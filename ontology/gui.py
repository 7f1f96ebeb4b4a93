"""The GUI elements of salsah-gui, and its two small languages: guiAttributeDefinition and guiAttribute."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from ontology.texts import did_you_mean

_IDENTIFIER = r"[^\W\d_]+"
_DEFINITION = re.compile(
    rf"(?P<name>{_IDENTIFIER})(?P<required>\(required\))?:(?P<type>integer|decimal|percent|string|iri)"
    rf"(?:\((?P<choices>{_IDENTIFIER}(?:\|{_IDENTIFIER})*)\))?"
)
_ATTRIBUTE = re.compile(rf"({_IDENTIFIER})\s*=\s*(\S.*)", re.DOTALL)
_VALUES = {
    "integer": re.compile(r"[0-9]{1,9}"),
    "decimal": re.compile(r"-?[0-9]{1,30}(\.[0-9]{1,30})?"),
    "percent": re.compile(r"[0-9]{1,3}%"),
    "string": re.compile(r".+"),
    "iri": re.compile(r"<[^<>\s]+>"),
}


class GuiError(ValueError):
    """The message says what is wrong with an attribute or a definition, and what would be right."""


@dataclass(frozen=True)
class AttributeDefinition:
    name: str
    type: str
    required: bool = False
    choices: tuple[str, ...] = ()

    def __str__(self) -> str:
        choices = f"({'|'.join(self.choices)})" if self.choices else ""
        return f"{self.name}{'(required)' * self.required}:{self.type}{choices}"

    def check(self, value: str) -> None:
        if value in self.choices if self.choices else _VALUES[self.type].fullmatch(value):
            return
        expected = {
            "integer": _("a whole number, such as 32"),
            "decimal": _("a number, such as 2.5"),
            "percent": _("a percentage, such as 80%"),
            "string": _("one line of text"),
            "iri": _("an IRI in angle brackets"),
        }
        raise GuiError(
            _('The attribute "{name}" must be {expected}, not "{value}".').format(
                name=self.name,
                expected=_(" or ").join(self.choices) or expected[self.type],
                value=value[:80],
            )
        )


def parse_definition(text: str) -> AttributeDefinition:
    """Read a guiAttributeDefinition, such as `wrap:string(soft|hard)`."""
    match = _DEFINITION.fullmatch(text)
    if not match:
        message = _('"{text}" is no attribute definition. Write it like "min(required):decimal".')
        raise GuiError(message.format(text=text[:80]))
    if match["choices"] and match["type"] != "string":
        raise GuiError(_('"{text}": only a string can have enumerated values.').format(text=text[:80]))
    choices = tuple(match["choices"].split("|")) if match["choices"] else ()
    return AttributeDefinition(match["name"], match["type"], bool(match["required"]), choices)


def parse_attribute(text: str) -> tuple[str, str]:
    """Split a guiAttribute, such as `size=32`, into its name and its value."""
    match = _ATTRIBUTE.fullmatch(text.strip())
    if not match:
        raise GuiError(_('"{text}" is no attribute. Write it like "size=32".').format(text=text[:80]))
    return match[1], match[2]


@dataclass(frozen=True)
class GuiElement:
    name: str
    attributes: Mapping[str, AttributeDefinition]

    def definition(self, name: str) -> AttributeDefinition:
        if name not in self.attributes:
            message = _('{element} has no attribute "{name}".').format(element=self.name, name=name[:80])
            raise GuiError(message + did_you_mean(name, self.attributes))
        return self.attributes[name]

    def faults(self, attributes: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        """Pairs of an attribute's name and what is wrong with it.

        `hlist` is not asked for, since a property holds its lists as ranges.
        """
        sound = {}
        for name, value in attributes.items():
            try:
                self.definition(name).check(value)
                sound[name] = value
            except GuiError as error:
                yield name, str(error)
        for name, definition in self.attributes.items():
            if definition.required and name != "hlist" and name not in attributes:
                yield name, _('{element} needs the attribute "{name}".').format(element=self.name, name=name)
        if "min" in sound and "max" in sound and Decimal(sound["min"]) > Decimal(sound["max"]):
            yield "max", _("The maximum, {max}, is below the minimum, {min}.").format_map(sound)


_DEFINITIONS: dict[str, tuple[str, ...]] = {
    "SimpleText": ("size:integer", "maxlength:integer"),
    "Textarea": ("cols:integer", "rows:integer", "width:percent", "wrap:string(soft|hard)"),
    "Richtext": (),
    "Spinbox": ("min:decimal", "max:decimal"),
    "Slider": ("min(required):decimal", "max(required):decimal"),
    "List": ("hlist(required):iri",),
    "Radio": ("hlist(required):iri",),
    "Pulldown": ("hlist(required):iri",),
    "Searchbox": ("numprops:integer",),
    "Colorpicker": ("ncolors:integer",),
    "Checkbox": (),
    "Date": (),
    "Geonames": (),
    "TimeStamp": (),
    "RegionPreview": (),
    "Geometry": (),
    "Interval": (),
    "Fileupload": (),
}

GUI_ELEMENTS: Mapping[str, GuiElement] = {
    name: GuiElement(name, {each.name: each for each in map(parse_definition, definitions)})
    for name, definitions in _DEFINITIONS.items()
}
