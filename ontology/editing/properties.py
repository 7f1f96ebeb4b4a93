"""Adding, editing and deleting properties."""

from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.builtins import HAS_LINK_TO, HAS_VALUE
from ontology.checks.properties import fitting_elements
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ProjectDefinition,
    PropertyDefinition,
    Variant,
)
from ontology.editing.edits import Edit, EditError, label_of, listed
from ontology.editing.names import identified
from ontology.editing.ontologies import with_an_ontology
from ontology.editing.references import replacing
from ontology.gui import GUI_ELEMENTS
from ontology.hierarchy import Hierarchy
from ontology.renaming import with_iris
from ontology.values import VALUE_TYPES

TEXT_PARTS = ("labels", "comments")
TYPE_PARTS = (
    *("value_type", "range_classes", "range_lists", "datatype", "constraints"),
    *("gui_element", "gui_attributes"),
)
"""With `TEXT_PARTS`, what a class's variant of a property may differ in."""


def add_property(definition: ProjectDefinition, wanted: PropertyDefinition) -> Edit:
    """An empty name follows from the label, and an empty ontology is the project's first."""
    definition = with_an_ontology(definition)
    new = identified(definition, wanted)
    new = _anchored(Hierarchy(definition), typed(definition, new))
    summary = _('Added the property "{label}".').format(label=label_of(new))
    return Edit(summary, replace(definition, properties=(*definition.properties, new)), new.iri)


def edit_property(definition: ProjectDefinition, wanted: PropertyDefinition) -> Edit:
    """`wanted` has the present IRI."""
    hierarchy = Hierarchy(definition)
    old = hierarchy.properties[wanted.iri]
    new = identified(definition, _anchored(hierarchy, typed(definition, wanted, old)), old)
    properties = tuple(replace(new, iri=old.iri) if each is old else each for each in definition.properties)
    after = replace(definition, properties=properties)
    if new.value_types != old.value_types:
        after = replace(after, classes=tuple(_retyped(each, old, new) for each in after.classes))
        summary = _('Changed the type of "{label}".')
    elif label_of(new) != label_of(old):
        summary = _('Renamed the property "{old}" to "{label}".')
    else:
        summary = _('Edited the property "{label}".')
    renamed = {old.iri: new.iri} if new.iri != old.iri else {}
    summary = summary.format(old=label_of(old), label=label_of(new))
    return Edit(summary, with_iris(after, renamed), new.iri, renamed)


def delete_property(definition: ProjectDefinition, iri: str) -> Edit:
    """Every class loses the field. Sub-properties move up to its super-properties."""
    old = Hierarchy(definition).properties[iri]
    after = replace(
        definition,
        classes=tuple(
            replace(each, cardinalities=tuple(field for field in each.cardinalities if field.property != iri))
            for each in definition.classes
        ),
        properties=tuple(
            replace(each, parents=replacing(each.parents, iri, old.parents))
            for each in definition.properties
            if each is not old
        ),
    )
    return Edit(_('Deleted the property "{label}".').format(label=label_of(old)), after)


def uses_of(definition: ProjectDefinition) -> dict[str, list[tuple[ClassDefinition, CardinalityDefinition]]]:
    """By property, the classes that have a cardinality of their own for it."""
    uses: dict[str, list[tuple[ClassDefinition, CardinalityDefinition]]] = {}
    for owner in definition.classes:
        for field in owner.cardinalities:
            uses.setdefault(field.property, []).append((owner, field))
    return uses


def typed(
    definition: ProjectDefinition, wanted: PropertyDefinition, old: PropertyDefinition | None = None
) -> PropertyDefinition:
    """With a widget that fits the type, and without what a file had said about a former type."""
    if old and all(getattr(wanted, part) == getattr(old, part) for part in TYPE_PARTS):
        return wanted
    if not wanted.value_types or not set(wanted.value_types) <= VALUE_TYPES.keys():
        raise EditError(_("Choose what the field holds."), "type")
    if not set(wanted.range_classes) <= Hierarchy(definition).classes.keys():
        raise EditError(_("One of these classes is no longer in the project. Remove it."), "range_classes")
    if not set(wanted.range_lists) <= {each.iri for each in definition.lists}:
        raise EditError(_("One of these lists is no longer in the project. Remove it."), "range_lists")
    if old and old.value_types != wanted.value_types:
        wanted = replace(wanted, datatype="", constraints={})
    if wanted.gui_element not in (fitting := fitting_elements(wanted)):
        wanted = replace(wanted, gui_element=fitting[0], gui_attributes={})
    lists = (each for each in definition.lists if each.iri in wanted.range_lists)
    if wanted.gui_element == "Radio" and any(len(each.children) < len(each.nodes) for each in lists):
        raise EditError(_("Radio buttons suit only a list without narrower terms."), "attributes")
    for _name, fault in GUI_ELEMENTS[wanted.gui_element].faults(wanted.gui_attributes):
        raise EditError(fault, "attributes")
    return replace(wanted, provider_link=wanted.provider_link and bool(wanted.range_classes))


def _anchored(hierarchy: Hierarchy, wanted: PropertyDefinition) -> PropertyDefinition:
    """Under the root that fits its type, unless another parent leads there."""
    root, other = (HAS_LINK_TO, HAS_VALUE) if wanted.range_classes else (HAS_VALUE, HAS_LINK_TO)
    parents = replacing(wanted.parents, other, [root])
    known = [hierarchy.properties[iri] for iri in parents if iri in hierarchy.properties]
    if below := [each for each in known if hierarchy.is_a(each.iri, wanted.iri)]:
        message = _(
            "A property cannot be a special case of itself or of its own special cases. Remove {names}."
        )
        raise EditError(message.format(names=listed(below)), "parents")
    return replace(wanted, parents=parents if known else (root, *parents))


def _retyped(owner: ClassDefinition, old: PropertyDefinition, new: PropertyDefinition) -> ClassDefinition:
    """A variant with a type of its own keeps it. Any other loses its ranges and widget with the old type."""

    def retyped(field: CardinalityDefinition) -> CardinalityDefinition:
        if field.property != old.iri:
            return field
        parts = field.variant.parts() if field.variant else {}
        varied = replace(old, **parts)
        parts = {name: part for name, part in parts.items() if name in TEXT_PARTS}
        if varied.value_types != old.value_types:
            parts |= {name: getattr(varied, name) for name in TYPE_PARTS}
        elif new.value_type == "boolean":
            field = replace(field, min=min(field.min, 1), max=0 if field.max == 0 else 1)
        return replace(field, variant=Variant(**parts) if parts else None)

    return replace(owner, cardinalities=tuple(map(retyped, owner.cardinalities)))
