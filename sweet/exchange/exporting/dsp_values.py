"""A value as the element of a DSP data file."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

import standoff
from ontology.dates import Calendar, Period
from ontology.values import VALUE_TYPES, Context
from ontology.values.date import period_of
from standoff.xml_writer import escape, spell_attributes
from sweet.resources.models import Value

_ELEMENTS = {"link": "resptr", "richtext": "text", "external": "text"}
# Readers tidy the white space of a file that was indented by hand.
_TIDIED = re.compile(r"\A\s|\s\Z|\s\s|[^\S ]")


@dataclass(frozen=True)
class Element:
    """`content` is XML."""

    tag: str
    content: str = ""
    attributes: dict[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        return f"<{self.tag}{spell_attributes(self.attributes)}>{self.content}</{self.tag}>"


def marks_of(value: Value) -> dict[str, str]:
    marks = {"comment": value.comment, "xml:lang": value.language, "permissions": "private" * value.private}
    return {name: mark for name, mark in marks.items() if mark}


def element_of(value: Value, context: Context, name_of: Callable[[str], str | None]) -> Element:
    """`name_of` gives a record's id in the file, or None if it is not there."""
    kind, marks = VALUE_TYPES[value.type], marks_of(value)
    names = {uid: name_of(uid) for uid in kind.references(value.data) if uid in context.targets}
    if value.type == "richtext":
        links = {uid: f"IRI:{name}:IRI" if name else context.targets[uid].iri for uid, name in names.items()}
        text = standoff.retarget(standoff.Text.from_json(value.data), links)
        markup = standoff.to_xml(text).removeprefix("<text>").removesuffix("</text>")
        return Element("text", markup, marks | _as_text(markup, "xml"))
    tag = _ELEMENTS.get(value.type, value.type)
    if names:
        ((uid, name),) = names.items()
        spelling = name or context.targets[uid].iri
    elif value.type == "date":
        spelling = _period(period_of(value.data))
    elif value.type == "interval":
        spelling = f"{value.data['start']}:{value.data['end']}"
    elif value.type == "geoname":
        spelling = str(value.data["id"])
    else:
        spelling = _canonical(value, context)
    return Element(tag, escape(spelling), marks | _as_text(spelling, "utf8") if tag == "text" else marks)


def stray_element(value: Value, context: Context) -> Element:
    kind = VALUE_TYPES[value.type]
    target = context.targets.get(kind.link_target(value.data) or "")
    spelling = target.iri if target else kind.list_node(value.data) or _canonical(value, context)
    attributes = marks_of(value) | _as_text(spelling, "utf8") | {"sweet:stray": value.type}
    return Element("text", escape(spelling), attributes)


def _canonical(value: Value, context: Context) -> str:
    spelling = VALUE_TYPES[value.type].canonical(value.data, context)
    return str(spelling).lower() if isinstance(spelling, bool) else str(spelling)


def _as_text(content: str, encoding: str) -> dict[str, str]:
    return {"encoding": encoding} | ({"xml:space": "preserve"} if _TIDIED.search(content) else {})


def _period(period: Period) -> str:
    """The era comes first, and the Islamic calendar has none."""
    parts = [period.calendar.value]
    for date in dict.fromkeys((period.start, period.end)):
        parts += [] if period.calendar is Calendar.ISLAMIC else ["BCE" if date.year < 0 else "CE"]
        parts.append("-".join([f"{abs(date.year):04}", *(f"{n:02}" for n in (date.month, date.day) if n)]))
    return ":".join(parts)
