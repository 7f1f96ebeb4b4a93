"""Reads the literals and IRIs of the `plain` profile."""

import re
from collections.abc import Sequence
from decimal import Decimal

from ontology.iris import RDF, XSD
from ontology.values import InvalidValueError
from sweet.exchange.importing.incoming import IncomingValue, Place
from sweet.exchange.importing.rdf.store import Term
from sweet.exchange.importing.spelling import unformatted

_DATES = {XSD + name for name in ("date", "gYear", "gYearMonth", "dateTime")}
_DATE = re.compile(r"(-?[0-9]{4,5})((?:-[0-9]{2}){0,2})(?:T00:00:00(?:\.0+)?)?(?:Z|[+-][0-9]{2}:[0-9]{2})?")
_MARKUP = (RDF + "HTML", RDF + "XMLLiteral")
_WITH_EXPONENT = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]{1,3}")


def read_term(place: Place, term: Term, types: Sequence[str]) -> IncomingValue:
    """`types` are the value types of the property."""
    has_language = not types or "text" in types or "richtext" in types
    given = IncomingValue(place, term.value, language=term.language if has_language else "")
    if "date" in types and term.datatype in _DATES and (date := _DATE.fullmatch(term.value.strip())):
        # XSD has a year 0, which is 1 BCE.
        year = int(date[1])
        return given._replace(
            value=f"GREGORIAN:{year if year > 0 else 1 - year}{date[2]} {'CE' if year > 0 else 'BCE'}"
        )
    if "decimal" in types or "integer" in types:
        return given._replace(value=number(term.value))
    if "richtext" in types and term.datatype in _MARKUP:
        return given._replace(value={"html": term.value})
    try:
        return given._replace(value=unformatted(term.value, types))
    except InvalidValueError as error:
        return given._replace(fault=str(error))


def number(spelling: str) -> str:
    return f"{Decimal(spelling):f}" if _WITH_EXPONENT.fullmatch(spelling) else spelling
