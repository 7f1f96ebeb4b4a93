"""Makes JSON-LD stand alone: a context that it names is taken from the given files, and never fetched."""

import json
import posixpath
from collections.abc import Sequence
from urllib.parse import urlsplit

from django.utils.translation import gettext as _

from ontology.formats.given import GivenFile, Syntax
from ontology.formats.project_json import syntax
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf import limits
from ontology.report import Report

_NAMED_CONTEXTS = 20


def self_contained(file: GivenFile, others: Sequence[GivenFile], report: Report) -> str:
    """Raises `UnreadableError`."""
    contexts = _Contexts([each for each in others if each is not file and each.syntax is Syntax.JSON_LD])
    return json.dumps(contexts.resolved(syntax.parse(file.content, report), 0))


class _Contexts:
    def __init__(self, files: Sequence[GivenFile]) -> None:
        self._files = {_stem(each.name): each for each in files}
        self._taken = 0

    def resolved(self, value: object, depth: int) -> object:
        if depth > limits.NESTING:
            message = _("The JSON is nested more than {limit} levels deep.")
            raise UnreadableError(message.format(limit=limits.NESTING))
        if isinstance(value, syntax.Number):
            return _number(value.spelling)
        if isinstance(value, list):
            return [self.resolved(each, depth + 1) for each in value]
        if not isinstance(value, dict):
            return value
        found = {
            key: self._context(each, depth + 1) if key == "@context" else self.resolved(each, depth + 1)
            for key, each in value.items()
        }
        if isinstance(address := found.get("@import"), str):
            del found["@import"]
            imported = self._context(address, depth + 1)
            return (imported if isinstance(imported, dict) else {}) | found
        return found

    def _context(self, context: object, depth: int) -> object:
        if isinstance(context, list):
            parts = [self._context(each, depth + 1) for each in context]
            return [each for part in parts for each in (part if isinstance(part, list) else [part])]
        if not isinstance(context, str):
            return self.resolved(context, depth)
        self._taken += 1
        if self._taken > _NAMED_CONTEXTS:
            message = _("The file names more than {limit} contexts, or they name each other.")
            raise UnreadableError(message.format(limit=_NAMED_CONTEXTS))
        file = self._files.get(_stem(context))
        document = syntax.parse(file.content, Report()) if file else None
        if not isinstance(document, dict) or "@context" not in document:
            message = _(
                "The context {address} is not among the files, and Sweet fetches nothing. "
                'Give it as a file named "{name}.jsonld", or write it into this one.'
            )
            raise UnreadableError(message.format(address=context[:300], name=_stem(context)[:80]))
        return self._context(document["@context"], depth + 1)


def _stem(address: str) -> str:
    try:
        parts = urlsplit(address)
    except ValueError:
        return address
    name = posixpath.basename(parts.path.rstrip("/")) or parts.netloc
    return name.removesuffix(".jsonld").removesuffix(".json")


def _number(spelling: str) -> int | float:
    return int(spelling) if spelling.removeprefix("-").isdigit() and len(spelling) < 100 else float(spelling)
