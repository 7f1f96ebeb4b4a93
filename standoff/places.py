"""Mends links to a place that the text does not have."""

from standoff.characters import clean_text
from standoff.mapping import Role, TagMapping
from standoff.text import Builder, Step, Text, walk
from standoff.xml_reader import read_footnote
from standoff.xml_writer import to_fragment

_Ids = frozenset[str | None]


def without_dangling_links(text: Text, mapping: TagMapping, outer_ids: _Ids = frozenset()) -> Text:
    """Such links become bare words. A footnote may also link to `outer_ids`, those of its text."""
    internal, notes = mapping.names(Role.INTERNAL_LINK), mapping.names(Role.FOOTNOTE)
    if not any(tag.name in internal or tag.name in notes for tag in text.tags):
        return text
    own_ids = _lasting_ids(text, outer_ids, internal)
    builder = Builder(mapping)
    characters = ""
    for step, tag, before in walk(text, mapping):
        characters += before
        attributes = tag.attributes
        if tag.name in internal and not any(attributes["href"][1:] in ids for ids in (own_ids, outer_ids)):
            continue
        builder.write(clean_text(characters))
        characters = ""
        if step is Step.CLOSE:
            builder.close()
            continue
        if tag.name in notes:
            note = read_footnote(attributes["content"], mapping)
            if (mended := without_dangling_links(note, mapping, own_ids)) != note:
                attributes = {**attributes, "content": to_fragment(mended, mapping)}
        builder.open(tag.name, attributes)
    return builder.finish()


def _lasting_ids(text: Text, outer_ids: _Ids, internal: frozenset[str]) -> _Ids:
    """A dangling link takes its own id with it, which may leave further links dangling."""
    ids = {tag.attributes.get("id") for tag in text.tags}
    linking: dict[str | None, list[str | None]] = {}
    for tag in text.tags:
        if tag.name in internal:
            linking.setdefault(tag.attributes["href"][1:], []).append(tag.attributes.get("id"))
    lost = [target for target in linking if target not in ids and target not in outer_ids]
    while lost:
        gone = linking.pop(lost.pop(), [])
        ids.difference_update(gone)
        lost += [given for given in gone if given not in outer_ids]
    return frozenset(ids)
