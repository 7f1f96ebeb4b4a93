"""Makes JSON-LD stand alone: a context that it names is taken from the given files, and never fetched."""

import json
import posixpath
from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from urllib.parse import urlsplit

from django.utils.translation import gettext as _

from ontology.formats.given import GivenFile, Syntax
from ontology.formats.project_json import syntax
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf import limits
from ontology.formats.rdf.json_ld_limits import check_expansion
from ontology.formats.rdf.leftovers import some_of
from ontology.report import Report

_NAMED_CONTEXTS = 20


def self_contained(file: GivenFile, others: Sequence[GivenFile], report: Report) -> str:
    """Raises `UnreadableError`."""
    contexts = _Contexts([each for each in others if each is not file and each.syntax is Syntax.JSON_LD])
    document = contexts.resolved(syntax.parse(file.content, report), 0)
    check_expansion(document)
    if keys := list(dict.fromkeys(_undefined_keys(document, {}))):
        message = _("The context does not define these keys, so what they hold is not read: {names}.")
        report.warn("", message.format(names=some_of(keys)))
    return json.dumps(document)


def _undefined_keys(value: object, terms: Mapping[str, object]) -> Iterator[str]:
    """JSON-LD drops them without a word."""
    if isinstance(value, list):
        for each in value:
            yield from _undefined_keys(each, terms)
    if not isinstance(value, dict):
        return
    given = value.get("@context")
    for context in given if isinstance(given, list) else [given]:
        if isinstance(context, dict):
            terms = ChainMap(context, terms)  # type: ignore[arg-type]
    for key, each in value.items():
        term = terms.get(key)
        if not (key.startswith("@") or ":" in key or key in terms or "@vocab" in terms):
            yield key
        # Within a map, a JSON literal or a context of its own, keys mean something else.
        elif key not in ("@context", "@value") and not (isinstance(term, dict) and _changes_keys(term)):
            yield from _undefined_keys(each, terms)


def _changes_keys(term: Mapping[str, object]) -> bool:
    is_map = term.get("@container", "@set") not in ("@set", "@list")
    return is_map or "@context" in term or term.get("@type") == "@json"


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
