"""The datatype that a source ontology gives a property: how values are published in it, and which fit it.

`rdfs:Resource` makes a URI an IRI instead of a literal. On a list, a datatype publishes the node's name.
"""

import re
from collections.abc import Callable

from django.utils.translation import gettext as _
from pyoxigraph import Literal, NamedNode

from ontology.definition import PropertyDefinition
from ontology.iris import RDF, RDFS, XSD
from ontology.values.base import Context, Data, ValueType

IRI = RDFS + "Resource"
_UNTYPED = ("", RDFS + "Literal", RDF + "PlainLiteral", RDF + "langString")
_RETYPED = ("text", "richtext", "integer", "decimal", "time", "uri")
_WHOLE_NUMBERS: dict[str, tuple[int | None, int | None]] = {
    "nonNegativeInteger": (0, None),
    "positiveInteger": (1, None),
    "nonPositiveInteger": (None, 0),
    "negativeInteger": (None, -1),
    **{
        name: (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)
        for name, bits in (("byte", 8), ("short", 16), ("int", 32), ("long", 64))
    },
    **{
        f"unsigned{name}": (0, 2**bits - 1)
        for name, bits in (("Byte", 8), ("Short", 16), ("Int", 32), ("Long", 64))
    },
}
_CLOCK = r"(T(?=[0-9])([0-9]+H)?([0-9]+M)?([0-9]+(\.[0-9]+)?S)?)?"
_ZONE = r"(Z|[+-][0-9]{2}:[0-9]{2})?"
_MONTH, _DAY = "(0[1-9]|1[0-2])", "(0[1-9]|[12][0-9]|3[01])"
# Each has its pattern and an example.
_SPELLINGS = {
    "duration": (rf"-?P(?=.)([0-9]+Y)?([0-9]+M)?([0-9]+D)?{_CLOCK}", "P1Y2M, P10D, PT1H30M"),
    "dayTimeDuration": (rf"-?P(?=.)([0-9]+D)?{_CLOCK}", "P10D, PT1H30M"),
    "yearMonthDuration": (r"-?P(?=.)([0-9]+Y)?([0-9]+M)?", "P1Y2M"),
    "time": (rf"([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?{_ZONE}", "14:30:00"),
    "gMonth": (rf"--{_MONTH}{_ZONE}", "--03"),
    "gDay": (rf"---{_DAY}{_ZONE}", "---24"),
    "gMonthDay": (rf"--{_MONTH}-{_DAY}{_ZONE}", "--03-24"),
    "hexBinary": (r"([0-9A-Fa-f]{2})*", "0fb7"),
    "language": (r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*", "en, de-CH"),
}
_DATES: dict[str, Callable[[], str]] = {
    "date": lambda: _("This field takes one day of the Gregorian calendar, such as 4 March 1850."),
    "gYearMonth": lambda: _("This field takes one month of the Gregorian calendar, such as March 1850."),
    "gYear": lambda: _("This field takes one year of the Gregorian calendar, such as 1850."),
}


def plain_term(
    prop: PropertyDefinition, kind: ValueType, data: Data, language: str, context: Context
) -> NamedNode | Literal:
    """A value's object in the `plain` profile. One that does not fit the datatype keeps its type's own."""
    term, datatype = kind.plain(data, language, context), prop.datatype
    if (node := kind.list_node(data)) and datatype not in ("", IRI):
        name = context.lists.terms[node].name
        return Literal(name) if datatype in _UNTYPED else Literal(name, datatype=NamedNode(datatype))
    if datatype == IRI:
        return NamedNode(term.value) if kind.name == "uri" else term
    if datatype in _UNTYPED or language or kind.name not in _RETYPED or datatype_fault(prop, kind, data):
        return term
    spelling = term.value
    if datatype == XSD + "gYear" and kind.name == "integer":
        spelling = spelling.zfill(4 + spelling.startswith("-"))
    return Literal(spelling, datatype=NamedNode(datatype))


def allows_language(prop: PropertyDefinition, kind: ValueType) -> bool:
    """In RDF a text has either a language or a datatype, and xsd:string is a datatype."""
    return kind.has_language and prop.datatype in (*_UNTYPED, IRI)


def needs_language(prop: PropertyDefinition, kind: ValueType) -> bool:
    return kind.has_language and prop.datatype == RDF + "langString"


def language_fault(prop: PropertyDefinition, kind: ValueType, language: str) -> str | None:
    if language and not allows_language(prop, kind):
        return _("This field takes a text without a language. Remove the language.")
    if not language and needs_language(prop, kind):
        return _("This field takes a text with its language. Give one, such as en or de.")
    return None


def datatype_fault(prop: PropertyDefinition, kind: ValueType, data: Data) -> str | None:
    name = prop.datatype.removeprefix(XSD)
    if kind.name == "date" and name in _DATES:
        term = kind.plain(data, "", Context())
        return None if isinstance(term, Literal) and term.datatype.value == prop.datatype else _DATES[name]()
    if kind.name == "integer" and name in _WHOLE_NUMBERS:
        number, (low, high) = int(kind.canonical(data, Context())), _WHOLE_NUMBERS[name]
        if low is not None and number < low:
            return _("Give a number that is at least {min}.").format(min=low)
        if high is not None and number > high:
            return _("Give a number that is at most {max}.").format(max=high)
    if kind.name == "text" and name in _SPELLINGS:
        pattern, example = _SPELLINGS[name]
        if not re.fullmatch(pattern, str(kind.canonical(data, Context()))):
            return _("Write it like this: {example}.").format(example=example)
    return None
