"""Adding, editing and deleting classes."""

from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.builtins import RESOURCE
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ProjectDefinition,
    PropertyDefinition,
)
from ontology.editing.edits import Edit, EditError, label_of, listed, with_classes
from ontology.editing.inheritance import passed_down
from ontology.editing.names import identified
from ontology.editing.ontologies import with_an_ontology
from ontology.editing.references import replacing
from ontology.hierarchy import Hierarchy
from ontology.renaming import with_iris


def add_class(definition: ProjectDefinition, wanted: ClassDefinition) -> Edit:
    """An empty name follows from the label, and an empty ontology is the project's first."""
    definition = with_an_ontology(definition)
    new = _anchored(Hierarchy(definition), identified(definition, wanted))
    summary = _('Added the class "{label}".').format(label=label_of(new))
    return Edit(summary, replace(definition, classes=(*definition.classes, new)), new.iri)


def edit_class(definition: ProjectDefinition, wanted: ClassDefinition) -> Edit:
    """`wanted` has the present IRI."""
    hierarchy = Hierarchy(definition)
    old = hierarchy.classes[wanted.iri]
    new = identified(definition, _anchored(hierarchy, wanted), old)
    after = with_classes(definition, replace(new, iri=old.iri))
    if new.parents != old.parents:
        after = passed_down(definition, after, old.iri)
    renamed = {old.iri: new.iri} if new.iri != old.iri else {}
    if label_of(new) != label_of(old):
        summary = _('Renamed the class "{old}" to "{label}".')
    elif new.parents != old.parents:
        summary = _('Changed what the class "{label}" is based on.')
    else:
        summary = _('Edited the class "{label}".')
    summary = summary.format(old=label_of(old), label=label_of(new))
    return Edit(summary, with_iris(after, renamed), new.iri, renamed)


def set_primary(definition: ProjectDefinition, iri: str, *, primary: bool) -> Edit:
    old = Hierarchy(definition).classes[iri]
    summary = _('Put "{label}" in the side panel.') if primary else _('Took "{label}" out of the side panel.')
    after = with_classes(definition, replace(old, primary=primary))
    return Edit(summary.format(label=label_of(old)), after, iri)


def delete_class(definition: ProjectDefinition, iri: str, *, with_properties: bool = False) -> Edit:
    """Its subclasses move up to its parents. `with_properties` takes along those that only it uses."""
    hierarchy = Hierarchy(definition)
    old = hierarchy.classes[iri]
    going = {each.iri for each in properties_only_of(definition, old)} if with_properties else set()
    properties = [each for each in definition.properties if each.iri not in going]
    classes = [each for each in definition.classes if each is not old]
    varied = (
        field.variant.applied_to(hierarchy.properties[field.property])
        for each in classes
        for field in each.cardinalities
        if field.variant
    )
    stranded = {each.iri: each for each in (*properties, *varied) if each.range_classes == (iri,)}
    if stranded:
        message = _('{links} can link only to "{label}". Choose another target there, or delete that first.')
        raise EditError(message.format(links=listed(stranded.values()), label=label_of(old)))
    after = replace(
        definition,
        classes=tuple(
            replace(
                each,
                parents=replacing(each.parents, iri, old.parents),
                cardinalities=tuple(_without_range(field, iri) for field in each.cardinalities),
            )
            for each in classes
        ),
        properties=tuple(
            replace(
                each,
                range_classes=replacing(each.range_classes, iri),
                subject="" if each.subject == iri else each.subject,
            )
            for each in properties
        ),
    )
    return Edit(_('Deleted the class "{label}".').format(label=label_of(old)), after)


def properties_only_of(definition: ProjectDefinition, owner: ClassDefinition) -> list[PropertyDefinition]:
    """Those that no other class has a cardinality for, and that no property derives from."""
    needed = {
        field.property for each in definition.classes if each is not owner for field in each.cardinalities
    }
    needed |= {parent for each in definition.properties for parent in each.parents}
    own = {field.property for field in owner.cardinalities} - needed
    return [each for each in definition.properties if each.iri in own]


def _without_range(field: CardinalityDefinition, iri: str) -> CardinalityDefinition:
    if not field.variant or not field.variant.range_classes:
        return field
    ranges = replacing(field.variant.range_classes, iri)
    return replace(field, variant=replace(field.variant, range_classes=ranges))


def _anchored(hierarchy: Hierarchy, wanted: ClassDefinition) -> ClassDefinition:
    """A class with only external parents, or none, is a plain record."""
    known = [hierarchy.classes[iri] for iri in wanted.parents if iri in hierarchy.classes]
    if below := [each for each in known if hierarchy.is_a(each.iri, wanted.iri)]:
        message = _("A class cannot be based on itself or on one of its own subclasses. Remove {classes}.")
        raise EditError(message.format(classes=listed(below)), "parents")
    return wanted if known else replace(wanted, parents=(RESOURCE, *wanted.parents))
