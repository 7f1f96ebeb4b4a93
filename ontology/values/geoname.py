"""A place, by its number at geonames.org. Its name may be kept beside the number, for display only."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _
from pyoxigraph import Literal, NamedNode, Triple

from ontology.definition import PropertyDefinition
from ontology.places import find_place
from ontology.values.base import Context, Data, ValueNode, ValueType
from ontology.values.given import as_line, check_keys, not_understood
from ontology.values.triples import value_triples

_ID = re.compile(
    r"(?P<address>(?:https?://)?(?:[a-z]+\.)?geonames\.org/)?0*(?P<id>[1-9][0-9]{0,11})(?(address)(?:[/?#]\S*)?)",
    re.IGNORECASE,
)


def place_number(text: str) -> str | None:
    """The number that a text is, or that an address at geonames.org holds."""
    match = _ID.fullmatch(text)
    return match["id"] if match else None


def place_name(data: Data) -> str:
    """The name that is stored, else the one in the built-in index, else nothing."""
    if data.get("name"):
        return str(data["name"])
    place = find_place(data["id"])
    return place.full_name if place else ""


def place_url(number: str) -> str:
    return f"https://www.geonames.org/{number}/"


class Geoname(ValueType):
    name = "geoname"
    knora_class = "GeonameValue"
    gui_elements = ("Geonames",)

    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        expected = _("Give a place's GeoNames number, such as 2661604, or the address of its page there.")
        name = None
        if isinstance(given, dict):
            check_keys(given, ("id", "name"))
            name = given.get("name")
            given = given.get("id")
        text = as_line(given, expected)
        number = place_number(text)
        if not number:
            raise not_understood(text, expected)
        if name in (None, ""):
            return {"id": number}
        return {"id": number, "name": as_line(name, _("Give the place's name as text."))}

    def canonical(self, data: Data, context: Context) -> str:
        return str(data["id"])

    def display(self, data: Data, context: Context) -> str:
        return place_name(data) or f"GeoNames {data['id']}"

    def search_text(self, data: Data, context: Context) -> str:
        return f"{place_name(data)} {data['id']}".lstrip()

    def identity(self, data: Data) -> object:
        return data["id"]

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        return value_triples(node, self.knora_class, data["id"], valueHasGeonameCode=Literal(data["id"]))

    def plain(self, data: Data, language: str, context: Context) -> NamedNode:
        return NamedNode(f"https://sws.geonames.org/{data['id']}/")
