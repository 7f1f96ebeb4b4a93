"""What the restrictions on a class and its ancestors make of one of its fields."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.builtins import RESOURCE
from ontology.formats.rdf.owl.content import ANY_RECORD, Content
from ontology.formats.rdf.owl.expressions import Expression
from ontology.formats.rdf.owl.ranges import Ranges
from ontology.formats.rdf.owl.taxonomy import Taxonomy


@dataclass(frozen=True)
class Limits:
    content: Content
    min: int = 0
    max: int | None = None
    implied: bool = False
    """Whether the field would be required, had the class not a required sub-property of it."""


def restrictions_on(taxonomy: Taxonomy, iri: str) -> Iterator[tuple[Expression, bool]]:
    """Each with whether it binds. One that is a member of a union only says that the class has the field."""
    expressions = taxonomy.expressions
    binding = set(expressions.operands(taxonomy.asserted.get(iri, ()), "and"))
    for key in expressions.operands(taxonomy.asserted.get(iri, ()), "and", "or"):
        if (expression := expressions.by_key.get(key)) and expression.property:
            yield expression, key in binding


def limited(prop: str, start: Limits, restrictions: Sequence[Expression], ranges: Ranges) -> Limits:
    """`restrictions` come from the top down. `someValuesFrom` requires nothing: the value may be unknown."""
    content = start.content
    for each in restrictions:
        if each.form == "only":
            content = ranges.narrowed(content, ranges.of(prop, each.members))
    if content.is_open:
        content = _suggested(prop, content, restrictions, ranges)
    least = max((each.number for each in restrictions if each.form == "min"), default=0)
    maximums = [each for each in restrictions if each.form == "max"]
    limits = [start.max, *(each.number for each in maximums if not each.members)]
    limits += _qualified(prop, content, [each for each in maximums if each.members], ranges)
    limits += [1] if content.kind and content.kind.value_type == "boolean" else []
    if any(each.form == "value" for each in restrictions):
        ranges.notes.add(_("Properties that a class gives a fixed value, which forms do not fill in"), prop)
    return Limits(content, least, min((each for each in limits if each is not None), default=None))


def _suggested(prop: str, content: Content, restrictions: Sequence[Expression], ranges: Ranges) -> Content:
    """For a property that takes anything, the restrictions' classes tell what is meant."""
    counted = [
        key for each in restrictions if each.form in ("min", "max") and each.number for key in each.members
    ]
    some = [key for each in restrictions if each.form == "some" for key in each.members]
    found = ranges.of(prop, list(dict.fromkeys([*counted, *some])))
    if found is None or found.is_open or (found.kind and content == ANY_RECORD):
        return content
    if counted or not found.classes:
        return found
    return Content(classes=(*found.classes, RESOURCE), lists=found.lists)


def _qualified(prop: str, content: Content, maximums: Sequence[Expression], ranges: Ranges) -> list[int]:
    """A maximum for values of one class limits a field only if the field takes no others."""
    lowest: dict[str, int] = {}
    for each in maximums:
        lowest[each.members[0]] = min(each.number, lowest.get(each.members[0], each.number))

    def covering(keys: list[str]) -> bool:
        counted = ranges.of(prop, keys)
        return counted is not None and ranges.covers(counted, content)

    alone = [number for key, number in lowest.items() if covering([key])]
    if len(alone) < len(lowest):
        ranges.notes.add(_("Properties with a maximum for one kind of value, which forms do not check"), prop)
    return alone or ([sum(lowest.values())] if len(lowest) > 1 and covering(list(lowest)) else [])
