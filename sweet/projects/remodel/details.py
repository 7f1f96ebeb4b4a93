"""Each difference of a change in words, for the log and for the admin who has to confirm it."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.definition import CardinalityDefinition, ClassDefinition, ListDefinition, Named, NodeDefinition
from ontology.differences import Differences, nodes_of
from ontology.texts import pick
from sweet.projects.words import ATTRIBUTES, KINDS, WIDGETS

Row = list[str]
"""The kind of part, its label, what differs, and how that was before and is after."""

_LONGEST = 300
_REFERENCES = ("parents", "range_classes", "range_lists", "subject")
_WORDS = {"value_type": KINDS, "gui_element": WIDGETS}
_TOLD_APART = ("place", "nodes", "cardinalities", "children", "property")


def details_of(differences: Differences, merged: Mapping[str, str]) -> list[Row]:
    wording = _Wording(differences)
    rows = [
        [_("Project"), differences.after.longname or differences.after.shortname, *each]
        for name in differences.settings
        for each in wording.compared(
            name, getattr(differences.before, name), getattr(differences.after, name)
        )
    ]
    kinds: list[tuple[str, Any]] = [
        (_("Ontology"), differences.ontologies),
        (_("Class"), differences.classes),
        (_("Property"), differences.properties),
        (_("Term"), differences.nodes),
    ]
    for kind, pairs in kinds:
        for old, new in pairs:
            head = [_("List") if isinstance(new or old, ListDefinition) else kind, _label(new or old)]
            if old and not new and old.iri in merged:
                rows.append([*head, _("Merged"), _label(old), wording.label(merged[old.iri])])
            else:
                rows += [[*head, *each] for each in wording.part(old, new)]
    return [[text if len(text) <= _LONGEST else text[:_LONGEST] + "…" for text in row] for row in rows]


def _label(part: Named) -> str:
    return pick(part.labels, part.name)


class _Wording:
    def __init__(self, differences: Differences) -> None:
        self._renamed = differences.renamed
        self._names = _attribute_names()
        self._parts: dict[str, Named] = {each.iri: each for each in (*builtins.CLASSES, *builtins.PROPERTIES)}
        for side in (differences.before, differences.after):
            self._parts |= {each.iri: each for each in (*side.classes, *side.properties, *side.lists)}
            self._parts |= nodes_of(side) if differences.nodes else {}

    def label(self, iri: str) -> str:
        return _label(self._parts[iri]) if iri in self._parts else iri

    def part(self, old: Named | None, new: Named | None) -> Iterator[Row]:
        if new is None:
            yield [_("Removed"), "", ""]
        elif old is None:
            yield [_("Added"), "", self._outline(new)]
        else:
            yield from self._attributes(old, new)
        if isinstance(new, ClassDefinition):
            yield from self._fields(old.cardinalities if isinstance(old, ClassDefinition) else (), new)
        if isinstance(old, NodeDefinition) and isinstance(new, NodeDefinition):
            yield from self._children(self._todays(old.children), new.children)

    def compared(self, name: str, old: Any, new: Any) -> Iterator[Row]:
        title = self._names.get(name, name)
        if isinstance(old, Mapping) and isinstance(new, Mapping):
            for key in dict.fromkeys([*old, *new]):
                if old.get(key) != new.get(key):
                    setting = ATTRIBUTES.get(key) if name == "gui_attributes" else None
                    yield [
                        str(setting or (f"{title} ({key})" if key else title)),
                        *(self._spelt(name, s.get(key)) for s in (old, new)),
                    ]
        elif (self._todays(old) if name in _REFERENCES else old) != new:
            yield [title, self._spelt(name, old), self._spelt(name, new)]

    def _attributes(self, old: Any, new: Any) -> Iterator[Row]:
        for name in (
            each.name for each in fields(NodeDefinition if isinstance(new, NodeDefinition) else new)
        ):
            # A new name brings a new IRI with it.
            follows = name == "iri" and (old.name, getattr(old, "ontology", "")) != (
                new.name,
                getattr(new, "ontology", ""),
            )
            if name == "variant":
                yield from self._variants(
                    *(each.variant.parts() if each.variant else {} for each in (old, new))
                )
            elif name == "value_type":
                yield from self.compared(name, *("+".join(each.value_types) for each in (old, new)))
            elif name not in (*_TOLD_APART, "min", "max") and not follows:
                yield from self.compared(name, getattr(old, name), getattr(new, name))

    def _variants(self, old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[Row]:
        for name in dict.fromkeys([*old, *new]):
            empty: Any = {} if isinstance(old.get(name, new.get(name)), Mapping) else None
            yield from self.compared(name, old.get(name, empty), new.get(name, empty))

    def _fields(self, before: tuple[CardinalityDefinition, ...], owner: ClassDefinition) -> Iterator[Row]:
        old = {self._todays(each.property): each for each in before}
        new = {each.property: each for each in owner.cardinalities}
        for iri in dict.fromkeys([*new, *old]):
            title = _('Field "{name}"').format(name=self.label(iri))
            was, now = _number(old.get(iri)), _number(new.get(iri))
            if was != now:
                yield [title, was, now or _("removed")]
            if iri in old and iri in new:
                yield from (
                    [f"{title}: {what.lower()}", *rest]
                    for what, *rest in self._attributes(old[iri], new[iri])
                )
        if (was_order := [iri for iri in old if iri in new]) != (order := [iri for iri in new if iri in old]):
            yield [_("Order of the fields"), *(self._spelt("parents", each) for each in (was_order, order))]

    def _children(self, old: tuple[str, ...], new: tuple[str, ...]) -> Iterator[Row]:
        was, now = set(old), set(new)
        if was != now:
            left, came = [iri for iri in old if iri not in now], [iri for iri in new if iri not in was]
            yield [_("Terms below it"), self._spelt("parents", left), self._spelt("parents", came)]
        if (was_order := [iri for iri in old if iri in now]) != (order := [iri for iri in new if iri in was]):
            yield [_("Order of the terms"), *(self._spelt("parents", each) for each in (was_order, order))]

    def _outline(self, part: Named) -> str:
        ranges = (*getattr(part, "range_classes", ()), *getattr(part, "range_lists", ()))
        return self._spelt("value_type", getattr(part, "value_type", "")) or self._spelt("parents", ranges)

    def _todays(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(self._renamed.get(iri, iri) for iri in value)
        return self._renamed.get(value, value)

    def _spelt(self, name: str, value: Any) -> str:
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if isinstance(value, tuple | list):
            return ", ".join(self._spelt(name, each) for each in value[:_LONGEST])
        if words := _WORDS.get(name):
            return "" if value is None else str(words.get(value, value))
        return "" if value is None else self.label(value) if name in _REFERENCES else str(value)


def _number(field: CardinalityDefinition | None) -> str:
    if field is None:
        return ""
    if field.max is None:
        message = _("at least {min}") if field.min else _("any number")
    elif field.min == field.max:
        message = _("exactly {min}")
    else:
        message = _("{min} to {max}") if field.min else _("at most {max}")
    return message.format(min=field.min, max=field.max)


def _attribute_names() -> dict[str, str]:
    return {
        "iri": _("IRI"),
        "name": _("Internal name"),
        "labels": _("Label"),
        "comments": _("Description"),
        "ontology": _("Ontology"),
        "parents": _("Based on"),
        "abstract": _("Abstract"),
        "primary": _("In the side panel"),
        "provider": _("Provider"),
        "embedded": _("Embedded"),
        "restricted": _("Starts as restricted"),
        "limited_view": _("Files kept from the public"),
        "value_type": _("Type"),
        "range_classes": _("Links to"),
        "range_lists": _("Terms from"),
        "subject": _("Only for the class"),
        "gui_element": _("Entered with"),
        "gui_attributes": _("Widget setting"),
        "private": _("Private"),
        "provider_link": _("Link to the provider"),
        "datatype": _("Datatype"),
        "constraints": _("Constraint"),
        "aliases": _("Also called"),
        "retired": _("Retired"),
        "order": _("Place in the form"),
        "hidden": _("Hidden"),
        "group": _("Heading"),
        "shortname": _("Short name"),
        "longname": _("Name"),
        "descriptions": _("Description"),
        "keywords": _("Keywords"),
        "prefixes": _("Prefix"),
        "legal": _("Rights"),
        "public": _("Public"),
        "profile": _("RDF profile"),
    }
