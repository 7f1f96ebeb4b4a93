"""Cardinalities: each sound in itself, and together in keeping with what the class inherits."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from ontology.builtins import HAS_VALUE
from ontology.checks import limits
from ontology.checks.faults import Fault
from ontology.checks.graphs import cyclic_edges
from ontology.definition import CardinalityDefinition, ClassDefinition, ProjectDefinition
from ontology.hierarchy import Hierarchy
from ontology.report import Finding


def cardinality_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    hierarchy = Hierarchy(definition)
    for owner in definition.classes:
        seen: set[str] = set()
        for cardinality in owner.cardinalities[: limits.CARDINALITIES]:
            if message := _unsound(cardinality, owner, seen, hierarchy):
                yield Fault(cardinality, message)
            seen.add(cardinality.property)
        message = _('"{name}" has more than {limit} cardinalities.')
        for cardinality in owner.cardinalities[limits.CARDINALITIES :]:
            yield Fault(cardinality, message.format(name=owner.key, limit=limits.CARDINALITIES))


def _unsound(
    cardinality: CardinalityDefinition, owner: ClassDefinition, seen: set[str], hierarchy: Hierarchy
) -> str:
    prop = hierarchy.properties.get(cardinality.property)
    names = {"class": owner.key, "property": prop.key if prop else cardinality.property[:200]}
    most = limits.NUMBER if cardinality.max is None else cardinality.max
    if not prop:
        message = _('"{class}" uses the property "{property}", which is not defined.')
    elif prop.iri in seen:
        message = _('"{class}" has two cardinalities for "{property}". Remove one.')
    elif prop.iri == HAS_VALUE:
        message = _('"{class}" cannot use hasValue itself. Define a property that derives from it.')
    elif not 0 <= cardinality.min <= most <= limits.NUMBER:
        message = _('The cardinality of "{property}" in "{class}" allows no number of values.')
    elif not 0 <= (cardinality.order or 0) <= limits.NUMBER:
        message = _('The order of "{property}" in "{class}" must lie between 0 and 2147483647.')
    elif prop.value_type == "boolean" and most > 1:
        message = _('"{property}" is a boolean, so its cardinality in "{class}" must be 1 or 0-1.')
    elif subject := _unmet_subject(prop.iri, owner, hierarchy):
        message = _('"{class}" cannot use "{property}", which is only for "{subject}" and its subclasses.')
        names["subject"] = subject
    else:
        return ""
    return message.format_map(names)


def _unmet_subject(prop: str, owner: ClassDefinition, hierarchy: Hierarchy) -> str:
    # The subjects of built-in ancestors do not bind: the format offers hasGeometry to any class as a super.
    for iri in (prop, *sorted(hierarchy.ancestors(prop))):
        above = hierarchy.properties.get(iri)
        subject = (
            hierarchy.classes.get(above.subject) if above and (iri == prop or not above.builtin) else None
        )
        if subject and not hierarchy.is_a(owner.iri, subject.iri):
            return subject.key
    return ""


def inheritance_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    hierarchy = Hierarchy(definition)
    for owner in definition.classes:
        if not owner.cardinalities and sum(parent in hierarchy.classes for parent in owner.parents) < 2:
            continue
        inherited = {each.property: each for each in hierarchy.inherited(owner.iri)}
        yield from _replacement_faults(owner, inherited, hierarchy)
        own = {each.property: each for each in owner.cardinalities}
        for effective in hierarchy.cardinalities(owner.iri):
            names = {"class": owner.key, "property": hierarchy.properties[effective.property].key}
            if effective.max is not None and effective.min > effective.max:
                message = _('"{class}" inherits cardinalities for "{property}" that contradict each other.')
                yield Fault(owner, message.format_map(names))
            for above in sorted(own.keys() & hierarchy.replaced_by(effective.property)):
                message = _('"{class}" cannot have both "{property}" and its super-property "{parent}".')
                text = message.format(parent=hierarchy.properties[above].key, **names)
                yield Fault(own.get(effective.property, own[above]), text)


def _replacement_faults(
    owner: ClassDefinition, inherited: dict[str, CardinalityDefinition], hierarchy: Hierarchy
) -> Iterator[Fault]:
    replaced: set[str] = set()
    for own in owner.cardinalities:
        for iri in sorted({own.property, *hierarchy.replaced_by(own.property)} & inherited.keys()):
            old = inherited[iri]
            too_few = own.min < old.min and _least_through_others(owner, iri, hierarchy) < old.min
            if too_few or (old.max is not None and (own.max is None or own.max > old.max)):
                message = _(
                    '"{class}" gives "{property}" the cardinality {new}, but it inherits {old} for '
                    '"{parent}". A subclass may only narrow a cardinality.'
                )
            elif iri in replaced and old.max is not None:
                message = _(
                    '"{class}" inherits the cardinality {old} for "{parent}", so only one property can '
                    'replace it, and "{property}" is a second.'
                )
            else:
                replaced.add(iri)
                continue
            names = {
                "class": owner.key,
                "property": hierarchy.properties[own.property].key,
                "parent": hierarchy.properties[iri].key,
            }
            yield Fault(own, message.format(new=_spelt(own), old=_spelt(old), **names))


def _least_through_others(owner: ClassDefinition, prop: str, hierarchy: Hierarchy) -> int:
    """In a plain ontology, the values of a sub-property count towards the minimum of its super-property."""
    below = (
        each for each in hierarchy.cardinalities(owner.iri) if prop in hierarchy.ancestors(each.property)
    )
    return max((each.min for each in below if prop not in hierarchy.replaced_by(each.property)), default=0)


def _spelt(cardinality: CardinalityDefinition) -> str:
    low, high = cardinality.min, cardinality.max
    return str(low) if low == high else f"{low}-{'n' if high is None else high}"


def required_link_cycles(definition: ProjectDefinition) -> Iterator[Finding]:
    """Classes that require links to each other. That is no error here, since a record can start as a stub."""
    hierarchy = Hierarchy(definition)
    required = {
        owner.iri: {
            prop.range_classes[0]: cardinality
            for cardinality in hierarchy.cardinalities(owner.iri)
            if cardinality.min
            for prop in [hierarchy.properties[cardinality.property]]
            if len(prop.range_classes) == 1 and not prop.range_lists
        }
        for owner in definition.classes
    }
    message = _(
        'Required links form a circle: "{name}" needs a "{target}" through "{property}". '
        "The first such record will have to be saved as incomplete."
    )
    for source, target in sorted(cyclic_edges(required)):
        cardinality = required[source][target]
        text = message.format(
            name=hierarchy.classes[source].key,
            target=hierarchy.classes[target].key,
            property=hierarchy.properties[cardinality.property].key,
        )
        yield Finding(cardinality.place, text)
