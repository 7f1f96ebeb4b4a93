"""Where a search matched in each record, in the words around the match."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

import standoff
from ontology.texts import fold
from ontology.values import Context
from sweet.resources import search
from sweet.resources.content import Content, ValueContent
from sweet.resources.former import recall_former
from sweet.resources.models import Resource
from sweet.resources.queries.bare import bare_contents
from workflow.access import Access

MAX_SNIPPETS = 3
_BEFORE, _LENGTH = 40, 140
# A long text is folded a stretch at a time, and only a stretch that holds a word is taken apart.
_STRETCH = re.compile(r".{1,1000}\S{0,100}", re.DOTALL)

Pieces = list[tuple[str, bool]]
"""A text in pieces, each with whether it is a word that matched."""


@dataclass(frozen=True)
class Snippet:
    field: str
    pieces: Pieces


def marked(text: str, wanted: Sequence[str]) -> Pieces:
    pieces, position = [], 0
    for start, end, _found in _matches(text, wanted):
        pieces += [(text[position:start], False), (text[start:end], True)]
        position = end
    return [piece for piece in (*pieces, (text[position:], False)) if piece[0]]


def snippets(access: Access, resources: Sequence[Resource], query: str) -> dict[int, list[Snippet]]:
    """For each record, passages that the reader sees, with the words that its label does not have."""
    wanted = search.distinct_words(query)
    missing = {each.pk: set(wanted) - _found_in(each.label, wanted) for each in resources}
    contents = bare_contents(access, [each for each in resources if missing[each.pk]])
    context = Context(recall_former(access.schema).lists)
    return {pk: _snippets(content, wanted, missing[pk], context) for pk, content in contents.items()}


def _snippets(content: Content, wanted: list[str], missing: set[str], context: Context) -> list[Snippet]:
    found: list[Snippet] = []
    for field, text in _passages(content, context):
        while (place := _first_match(text, list(missing))) is not None:
            passage = _around(text, place)
            found.append(Snippet(field, marked(passage, wanted)))
            shown = missing & _found_in(passage, wanted)
            missing = missing - shown
            if not shown or not missing or len(found) == MAX_SNIPPETS:
                return found
    return found


def _passages(content: Content, context: Context) -> Iterator[tuple[str, str]]:
    """Each text that the index took words from, with the name of its place."""
    schema = content.resource_class.schema
    places = {field.prop.id: place for place, field in enumerate(content.resource_class.fields)}
    for value in sorted(content.values, key=lambda value: places.get(value.property_id, len(places))):
        field = schema.properties_by_id[value.property_id].label
        if value.inner:
            yield field, value.inner.label
            yield from ((f"{field} › {name}", text) for name, text in _passages(value.inner, context))
        else:
            yield from _own_passages(field, value, context)
        yield _("{field}, comment").format(field=field), value.comment
    yield _("Note"), content.note
    yield _("Curator's note"), content.curator_note


def _own_passages(field: str, value: ValueContent, context: Context) -> Iterator[tuple[str, str]]:
    if value.type != "richtext":
        yield field, value.value_type.search_text(value.data, context)
        return
    text = standoff.Text.from_json(value.data)
    yield field, text.string
    for footnote in standoff.footnotes(text):
        yield _("{field}, footnote").format(field=field), standoff.plain_text(footnote)


def _first_match(text: str, wanted: Sequence[str]) -> int | None:
    for stretch in _STRETCH.finditer(text):
        folded = fold(stretch[0])
        if any(word in folded for word in wanted):
            for start, _end, _found in _matches(stretch[0], wanted):
                return stretch.start() + start
    return None


def _around(text: str, place: int) -> str:
    """Cut at spaces, where there are any."""
    start = max(place - _BEFORE, 0)
    end = start + _LENGTH
    before, after = text[start:place], text[place:end]
    if start:
        before = "…" + re.sub(r"^\S*\s+", "", before)
    if end < len(text):
        after = re.sub(r"\s+\S*$", "", after) + "…"
    return " ".join((before + after).split())


def _found_in(text: str, wanted: Sequence[str]) -> set[str]:
    return {word for _start, _end, found in _matches(text, wanted) for word in found}


def _matches(text: str, wanted: Sequence[str]) -> Iterator[tuple[int, int, list[str]]]:
    for start, end in search.word_spans(text):
        folded = search.words(text[start:end])
        if found := [word for word in wanted if any(each.startswith(word) for each in folded)]:
            yield start, end, found
