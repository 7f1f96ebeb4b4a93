"""The value type and the widget that a literal's datatype calls for."""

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


def _integer(name: str, low: int | None = None, high: int | None = None) -> tuple[str, Kind]:
    bounds = {key: str(bound) for key, bound in (("min", low), ("max", high)) if bound is not None}
    return XSD + name, Kind("integer", "Spinbox", XSD + name, bounds)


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
    **dict(
        (
            _integer("nonNegativeInteger", low=0),
            _integer("positiveInteger", low=1),
            _integer("nonPositiveInteger", high=0),
            _integer("negativeInteger", high=-1),
            _integer("long"),
            _integer("unsignedLong", low=0),
            *(
                each
                for name, bits in (("Int", 32), ("Short", 16), ("Byte", 8))
                for each in (
                    _integer(name.lower(), -(2 ** (bits - 1)), 2 ** (bits - 1) - 1),
                    _integer("unsigned" + name, 0, 2**bits - 1),
                )
            ),
        )
    ),
}

_ZONE = r"(Z|[+-]\d\d:\d\d)?"
_DAYS = r"(\d+D)?(T(?=\d)(\d+H)?(\d+M)?(\d+(\.\d+)?S)?)?"
# Sweet has no value type for these, so they are typed as text in XSD's own spelling.
_SPELLINGS = {
    "duration": rf"-?P(?=[\dT])(\d+Y)?(\d+M)?{_DAYS}",
    "dayTimeDuration": rf"-?P(?=[\dT]){_DAYS}",
    "yearMonthDuration": r"-?P(?=\d)(\d+Y)?(\d+M)?",
    "time": rf"([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?{_ZONE}",
    "gMonth": rf"--(0[1-9]|1[0-2]){_ZONE}",
    "gDay": rf"---(0[1-9]|[12]\d|3[01]){_ZONE}",
    "gMonthDay": rf"--(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01]){_ZONE}",
    "hexBinary": "([0-9a-fA-F]{2})+",
    "language": "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
}
_KINDS |= {
    XSD + name: Kind("text", "SimpleText", XSD + name, {"pattern": f"^{spelling}$"})
    for name, spelling in _SPELLINGS.items()
}


def is_datatype(iri: str) -> bool:
    """Whether the IRI is a datatype of XSD, RDF or OWL."""
    return iri in _KINDS or iri.startswith(XSD)


def kind_of(datatype: str) -> Kind:
    """A datatype that Sweet does not know is typed as text, and published under its own IRI."""
    return _KINDS.get(datatype) or Kind("text", "SimpleText", datatype)
