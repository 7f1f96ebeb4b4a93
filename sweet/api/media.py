"""Request and response bodies: JSON, and the files of a model."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import IO, Any, NoReturn, cast

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError, UnsupportedMediaType
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser, JSONParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from ontology.formats.reading import GivenFile
from ontology.values.given import excerpt

MAX_DEPTH = 32
_ENDINGS = {
    "application/json": ".json",
    "application/zip": ".zip",
    "text/turtle": ".ttl",
    "application/n-triples": ".nt",
    "application/rdf+xml": ".rdf",
    "application/ld+json": ".jsonld",
    "application/octet-stream": "",
}


class JsonOnly(DefaultContentNegotiation):
    def select_parser(self, request: Request, parsers: Iterable[BaseParser]) -> BaseParser:
        media_type = request.content_type.partition(";")[0].strip().lower()
        if parser := next((each for each in parsers if each.media_type == media_type), None):
            return parser
        message = _('Send the body as JSON, with the header "Content-Type: application/json".')
        if len(kinds := [each.media_type for each in parsers]) > 1:
            message += " " + _("A file can also be sent as: {kinds}.").format(kinds=", ".join(kinds[1:]))
        raise UnsupportedMediaType(request.content_type, message)

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        """Whatever `Accept` asks for."""
        return next(iter(renderers)), "application/json"


class UnreadJsonParser(JSONParser):
    """Gives the bytes as they came, for a reader that finds and reports faults itself."""

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        return stream.read()


def schema_of_file(media_type: str) -> dict[str, Any]:
    """For the OpenAPI schema. JSON-LD may be an array of nodes."""
    types = {"application/json": "object", "application/ld+json": ["object", "array"]}
    return {"type": types[media_type]} if media_type in types else {"type": "string", "format": "binary"}


MODEL_FILE_PARSERS = tuple(type("Unread", (UnreadJsonParser,), {"media_type": kind}) for kind in _ENDINGS)
MODEL_FILE = {kind: schema_of_file(kind) for kind in _ENDINGS}
"""For the OpenAPI schema."""


def model_file(request: Request) -> GivenFile:
    """A project file, an ontology, or a zip of several files. The readers go by the content."""
    ending = _ENDINGS.get(request.content_type.partition(";")[0].strip().lower(), "")
    return GivenFile(f"upload{ending}", cast(bytes, request.data or b""))


class ExactJsonParser(JSONParser):
    """Reads one object. 1.50 stays 1.50, and a key that is given twice is refused rather than dropped."""

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        try:
            body = json.loads(
                stream.read(), parse_float=Decimal, parse_constant=_refuse_constant, object_pairs_hook=_object
            )
        except json.JSONDecodeError as error:
            message = _("The body is not valid JSON: line {line}, column {column}: {cause}.")
            raise ParseError(message.format(line=error.lineno, column=error.colno, cause=error.msg)) from None
        except UnicodeDecodeError as error:
            message = _("The body is not UTF-8 text: see byte {position}.")
            raise ParseError(message.format(position=error.start + 1)) from None
        except (ValueError, ArithmeticError):
            raise ParseError(_("The body holds a number that is too large to read.")) from None
        except RecursionError:
            raise _too_deep() from None
        if not isinstance(body, dict):
            raise ParseError(_("The body must be a JSON object: {…}."))
        _check_depth(body)
        return body


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        [(key, _count)] = Counter(key for key, _value in pairs).most_common(1)
        raise ParseError(
            _('The key "{key}" stands twice in one object. Give it once.').format(key=excerpt(key))
        )
    return found


def _refuse_constant(name: str) -> NoReturn:
    raise ParseError(_("The body is not valid JSON: {name} is not a number.").format(name=name))


def _check_depth(body: dict[str, Any]) -> None:
    level: list[Any] = [body]
    for _depth in range(MAX_DEPTH):
        level = [
            inner
            for outer in level
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, dict | list)
        ]
    if level:
        raise _too_deep()


def _too_deep() -> ParseError:
    return ParseError(_("The body is nested more than {limit} levels deep.").format(limit=MAX_DEPTH))
