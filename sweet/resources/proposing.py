"""Lays a proposal over a record that may have moved on, field by field."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from sweet.resources.content import Content, ValueContent

_HEADS = {
    "label": "label",
    "class": "resource_class",
    "restricted": "restricted",
    "note": "note",
    "curator_note": "curator_note",
}


@dataclass(frozen=True)
class Overlay:
    """Fields go by a property's `ontology:name`, or by a key of `_HEADS`."""

    base: Content
    live: Content
    proposed: Content
    plain: frozenset[str]
    """The fields that only the proposal changes."""
    conflicts: frozenset[str]
    """The fields that both it and the record have changed, and differently."""

    def applied(self, conflicts: Iterable[str] = ()) -> Content:
        """The live content with the plain changes, and with the proposal's side of these conflicts."""
        keys = self.plain | self.conflicts.intersection(conflicts)
        properties = self.live.resource_class.schema.properties_by_id
        values = [value for value in self.live.values if properties[value.property_id].key not in keys]
        values += [value for value in self.proposed.values if properties[value.property_id].key in keys]
        heads = {name: getattr(self.proposed, name) for key, name in _HEADS.items() if key in keys}
        return replace(self.live.with_values(values), **heads)


def overlay(base: Content, live: Content, proposed: Content, contested: Collection[str] = ()) -> Overlay:
    """`contested` names fields that were in conflict before `base`."""
    wanted = differing(base, proposed) & differing(live, proposed)
    conflicts = wanted & differing(base, live).union(contested)
    return Overlay(base, live, proposed, wanted - conflicts, conflicts)


def differing(one: Content, other: Content) -> frozenset[str]:
    """The fields in which two contents differ. A value that was typed anew just as it was does not."""
    first, second = _fields(one), _fields(other)
    return frozenset(key for key in first | second if first.get(key) != second.get(key))


def _fields(content: Content) -> dict[str, object]:
    properties = content.resource_class.schema.properties_by_id
    values = defaultdict(list)
    for value in content.values:
        values[properties[value.property_id].key].append(_without_ids(value))
    heads = {key: getattr(content, name) for key, name in _HEADS.items()}
    return {**values, **heads, "class": content.resource_class.id}


def _without_ids(value: ValueContent) -> object:
    held = _fields(value.inner) if value.inner else value.data
    return value.type, held, value.language, value.comment, value.private
