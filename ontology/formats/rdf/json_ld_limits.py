"""Refuses JSON-LD whose contexts would exhaust the parser, which expands them before it gives a statement."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf import limits

_CHAIN = 20
_ABSOLUTE = re.compile(r"[A-Za-z]+://")


def check_expansion(document: object) -> None:
    """All contexts of the document are taken together, which can only overestimate."""
    uses: dict[str, set[str]] = {}
    count = longest = relative = 0
    for term, key, text in _texts(document, None, ""):
        count += 1
        if term is None:
            continue
        longest = max(longest, len(text))
        if key in ("@vocab", "@base") and not _ABSOLUTE.match(text):
            relative += len(text)
        # A term may be defined by another, or by a prefix. "http://" is none.
        prefix, _colon, rest = text.partition(":")
        uses.setdefault(term, set()).update(
            {text} - {term}, [prefix] * bool(rest and not rest.startswith("//"))
        )
    steps, waiting = 1, set(uses)
    while waiting := {term for term in waiting if not waiting.isdisjoint(uses[term])}:
        if (steps := steps + 1) > _CHAIN:
            message = _(
                "The terms of the context are defined by each other, in a circle or over {limit} steps."
            )
            raise UnreadableError(message.format(limit=_CHAIN))
    if count * ((steps + 1) * longest + relative) > 4 * limits.CHARACTERS:
        message = _("With its context, the file would expand to more than {size} MB.")
        raise UnreadableError(message.format(size=limits.CHARACTERS >> 20))


def _texts(value: object, term: str | None, key: str) -> Iterator[tuple[str | None, str, str]]:
    """Each key and text, with the term that it defines: None outside a context, "" at the top of one."""
    if isinstance(value, str):
        yield term, key, value
    elif isinstance(value, list):
        for each in value:
            yield from _texts(each, term, key)
    elif isinstance(value, dict):
        for name, each in value.items():
            inner = "" if name == "@context" else name if term == "" else term
            yield inner if term == "" else None, "", name
            yield from _texts(each, inner, name)
