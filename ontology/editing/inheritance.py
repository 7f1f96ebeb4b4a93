"""Inherited fields. To move, hide or narrow one, a class restates its cardinality.

A restatement must not cut the field off from its source, so what it merely repeats follows the parent.
"""

from dataclasses import replace

from ontology.definition import CardinalityDefinition, ClassDefinition, ProjectDefinition, Variant
from ontology.editing.edits import with_classes
from ontology.hierarchy import Hierarchy


def inherited_by(hierarchy: Hierarchy, class_iri: str) -> dict[str, CardinalityDefinition]:
    return {each.property: each for each in hierarchy.inherited(class_iri)}


def sources_of(hierarchy: Hierarchy, class_iri: str) -> dict[str, ClassDefinition]:
    """For each inherited property, the highest class that has it."""
    inherited = inherited_by(hierarchy, class_iri)
    above = [hierarchy.classes[iri] for iri in hierarchy.ancestors(class_iri) if iri in hierarchy.classes]
    above.sort(key=lambda each: (-len(hierarchy.ancestors(each.iri)), each.iri))
    return {
        field.property: each for each in above for field in each.cardinalities if field.property in inherited
    }


def stated(hierarchy: Hierarchy, class_iri: str, *fields: CardinalityDefinition) -> ClassDefinition:
    """The class with these cardinalities. It keeps none that only says what it inherits anyway."""
    owner, inherited = hierarchy.classes[class_iri], inherited_by(hierarchy, class_iri)
    effective = {each.property: each for each in hierarchy.cardinalities(class_iri)}
    own = {each.property: each for each in owner.cardinalities}
    for field in (each for each in fields if each != effective.get(each.property)):
        above = inherited.get(field.property)
        if field == above:
            own.pop(field.property, None)
        else:
            own[field.property] = (
                replace(field, order=None) if above and above.order == field.order else field
            )
    return replace(owner, cardinalities=tuple(own.values()))


def passed_down(before: ProjectDefinition, after: ProjectDefinition, class_iri: str) -> ProjectDefinition:
    """Brings the restatements in a changed class, and below it, in line with what they inherit now."""
    old = Hierarchy(before)
    levels: dict[int, list[str]] = {}
    new = Hierarchy(after)
    for each in after.classes:
        if each.cardinalities and new.is_a(each.iri, class_iri):
            levels.setdefault(len(new.ancestors(each.iri)), []).append(each.iri)
    for _depth, iris in sorted(levels.items()):
        followers = (
            _following(new.classes[iri], inherited_by(old, iri), inherited_by(new, iri)) for iri in iris
        )
        if changed := [each for each in followers if each != new.classes[each.iri]]:
            after = with_classes(after, *changed)
            new = Hierarchy(after)
    return after


def _following(
    owner: ClassDefinition, old: dict[str, CardinalityDefinition], new: dict[str, CardinalityDefinition]
) -> ClassDefinition:
    fields = (_followed(each, old.get(each.property), new.get(each.property)) for each in owner.cardinalities)
    return replace(owner, cardinalities=tuple(each for each in fields if each))


def _followed(
    own: CardinalityDefinition, old: CardinalityDefinition | None, new: CardinalityDefinition | None
) -> CardinalityDefinition | None:
    if old is None or old == new:
        return own
    if new is None:
        return None if (own.min, own.max, own.variant) == (old.min, old.max, old.variant) else own
    limits = [new.max] if own.max == old.max else [own.max, new.max]
    mine, was, now = (each.variant.parts() if each.variant else {} for each in (own, old, new))
    parts = now | {name: part for name, part in mine.items() if part != was.get(name)}
    return replace(
        own,
        min=new.min if own.min == old.min else max(own.min, new.min),
        max=min((each for each in limits if each is not None), default=None),
        hidden=new.hidden if own.hidden == old.hidden else own.hidden,
        group=new.group if own.group == old.group else own.group,
        variant=own.variant if was == now else Variant(**parts) if parts else None,
    )
