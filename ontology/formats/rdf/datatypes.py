"""The value type and the widget that a literal's datatype calls for.

Which values fit a datatype is for `ontology.values.datatypes` to say.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ontology.iris import OWL, RDF, RDFS, XSD


@dataclass(frozen=True)
class Kind:
    """The parts of a `PropertyDefinition` that follow from a datatype."""

    value_type: str
    gui_element: str
    datatype: str = ""
    constraints: Mapping[str, str] = field(default_factory=dict)


TEXT = Kind("text", "SimpleText")
ADDRESS = Kind("uri", "SimpleText", RDFS + "Resource")
"""An address that is published as an IRI, not as a literal: the value of a link to something outside."""


def _kept(value_type: str, element: str, *iris: str) -> dict[str, Kind]:
    return {iri: Kind(value_type, element, iri) for iri in iris}


def _xsd(names: str) -> list[str]:
    return [XSD + name for name in names.split()]


_KINDS: dict[str, Kind] = {
    **dict.fromkeys((RDFS + "Literal", RDF + "PlainLiteral", XSD + "anySimpleType"), TEXT),
    XSD + "integer": Kind("integer", "Spinbox"),
    **dict.fromkeys((XSD + "decimal", OWL + "real", OWL + "rational"), Kind("decimal", "SimpleText")),
    XSD + "boolean": Kind("boolean", "Checkbox"),
    XSD + "dateTime": Kind("time", "TimeStamp"),
    XSD + "anyURI": Kind("uri", "SimpleText"),
    **_kept("text", "SimpleText", XSD + "string", RDF + "langString"),
    **_kept("text", "Textarea", RDF + "XMLLiteral", RDF + "JSON", RDF + "HTML"),
    **_kept("decimal", "SimpleText", *_xsd("double float")),
    **_kept("date", "Date", *_xsd("date gYear gYearMonth")),
    **_kept("time", "TimeStamp", XSD + "dateTimeStamp"),
    **_kept("integer", "Spinbox", *_xsd("long int short byte unsignedLong unsignedInt unsignedShort")),
    **_kept("integer", "Spinbox", *_xsd("unsignedByte nonNegativeInteger positiveInteger")),
    **_kept("integer", "Spinbox", *_xsd("nonPositiveInteger negativeInteger")),
}


XSD_DATATYPES = (
    *(iri for iri in _KINDS if iri.startswith(XSD)),
    *_xsd("time duration dayTimeDuration yearMonthDuration gMonth gDay gMonthDay hexBinary base64Binary"),
    *_xsd("normalizedString token language Name NCName NMTOKEN NMTOKENS QName NOTATION"),
    *_xsd("ID IDREF IDREFS ENTITY ENTITIES anyType anyAtomicType"),
)


def is_datatype(iri: str) -> bool:
    """Whether the IRI is a datatype of XSD, RDF or OWL."""
    return iri in _KINDS or iri.startswith(XSD)


def kind_of(datatype: str) -> Kind:
    """A datatype that Sweet does not know is typed as text, and published under its own IRI."""
    return _KINDS.get(datatype) or Kind("text", "SimpleText", datatype)
