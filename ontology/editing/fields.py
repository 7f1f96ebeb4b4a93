"""Adding, editing and removing the fields of a class."""

from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.checks import limits
from ontology.definition import CardinalityDefinition, ProjectDefinition, PropertyDefinition, Variant
from ontology.editing.edits import Edit, EditError, label_of, with_classes
from ontology.editing.inheritance import inherited_by, passed_down, sources_of, stated
from ontology.editing.names import require_label
from ontology.editing.properties import TEXT_PARTS, TYPE_PARTS, add_property, edit_property, typed
from ontology.hierarchy import Hierarchy


def field_of(hierarchy: Hierarchy, class_iri: str, property_iri: str) -> CardinalityDefinition | None:
    return next((each for each in hierarchy.cardinalities(class_iri) if each.property == property_iri), None)


def varied(hierarchy: Hierarchy, field: CardinalityDefinition) -> PropertyDefinition:
    """The property as this field has it."""
    prop = hierarchy.properties[field.property]
    return field.variant.applied_to(prop) if field.variant else prop


def add_new_field(
    definition: ProjectDefinition, class_iri: str, prop: PropertyDefinition, field: CardinalityDefinition
) -> Edit:
    """Makes the property too, by default in the ontology of the class."""
    ontology = prop.ontology or Hierarchy(definition).classes[class_iri].ontology
    added = add_property(definition, replace(prop, ontology=ontology))
    return set_field(added.after, class_iri, replace(field, property=added.subject))


def set_field(
    definition: ProjectDefinition,
    class_iri: str,
    field: CardinalityDefinition,
    prop: PropertyDefinition | None = None,
    *,
    only_here: bool = False,
) -> Edit:
    """Gives a class a field for an existing property, or changes the one that it has or inherits.

    `prop` is the property as the field is to have it. What is new in it goes to the property, and so to
    all classes, or with `only_here` to this class's variant. The order and variant in `field` are not read.
    """
    hierarchy = Hierarchy(definition)
    old = field_of(hierarchy, class_iri, field.property)
    order = old.order if old else _next_order(hierarchy, class_iri)
    field = replace(field, order=order, variant=old.variant if old else None)
    was = varied(hierarchy, field)
    wanted = typed(definition, prop, was) if prop else was
    require_label(wanted, was)
    if wanted.value_type == "boolean" and field.max != 0:
        field = replace(field, min=min(field.min, 1), max=1)
    _check_limits(hierarchy, class_iri, field, old)

    shared = hierarchy.properties[field.property]
    if only_here or shared.builtin:
        _check_variant(definition, hierarchy, shared, was, wanted)
        shared = replace(wanted, **{name: getattr(shared, name) for name in (*TEXT_PARTS, *TYPE_PARTS)})
    else:
        kept = [name for name in (*TEXT_PARTS, *TYPE_PARTS) if getattr(wanted, name) == getattr(was, name)]
        if wanted.value_types != shared.value_types and not set(TYPE_PARTS) <= set(kept):
            kept = [name for name in kept if name in TEXT_PARTS]
        shared = replace(wanted, **{name: getattr(shared, name) for name in kept})
    if wanted != was:
        field = replace(field, variant=_variant(shared, wanted))
    edit = Edit("", definition, field.property)
    if not shared.builtin and shared != hierarchy.properties[field.property]:
        edit = edit_property(definition, shared)

    changed = stated(Hierarchy(edit.after), class_iri, replace(field, property=edit.subject))
    after = passed_down(edit.after, with_classes(edit.after, changed), class_iri)
    names = {"field": label_of(wanted), "old": label_of(was), "owner": label_of(changed)}
    return replace(edit, summary=_summary(old, field, was, wanted).format_map(names), after=after)


def remove_field(definition: ProjectDefinition, class_iri: str, property_iri: str) -> Edit:
    """The property stays. Of an inherited field, only what this class says about it goes."""
    hierarchy = Hierarchy(definition)
    owner, field = hierarchy.classes[class_iri], field_of(hierarchy, class_iri, property_iri)
    if field is None:
        raise EditError(_('"{owner}" does not have this field.').format(owner=label_of(owner)))
    names = {"field": label_of(varied(hierarchy, field)), "owner": label_of(owner)}
    source = sources_of(hierarchy, class_iri).get(property_iri)
    rest = tuple(each for each in owner.cardinalities if each.property != property_iri)
    if source and rest == owner.cardinalities:
        message = _('"{field}" comes from "{source}". Remove it there, or hide it here.')
        raise EditError(message.format(source=label_of(source), **names))
    if source:
        summary = _('Reset the field "{field}" of "{owner}" to what it inherits.')
    else:
        summary = _('Removed the field "{field}" from "{owner}".')
    after = with_classes(definition, replace(owner, cardinalities=rest))
    return Edit(summary.format_map(names), passed_down(definition, after, class_iri))


def _next_order(hierarchy: Hierarchy, class_iri: str) -> int:
    return min(
        1 + max((each.order or 0 for each in hierarchy.cardinalities(class_iri)), default=0), limits.NUMBER
    )


def _variant(shared: PropertyDefinition, wanted: PropertyDefinition) -> Variant | None:
    names = [name for name in (*TEXT_PARTS, *TYPE_PARTS) if getattr(wanted, name) != getattr(shared, name)]
    return Variant(**{name: getattr(wanted, name) for name in names}) if names else None


def _check_limits(
    hierarchy: Hierarchy, class_iri: str, field: CardinalityDefinition, old: CardinalityDefinition | None
) -> None:
    if field.max is not None and field.min > field.max:
        message = _("At least {min} values cannot be at most {max}. Change one of the numbers.")
        raise EditError(message.format(min=field.min, max=field.max), "limits")
    if field.hidden and field.min and not (old and old.hidden and old.min):
        raise EditError(_("A required field cannot be hidden: nobody could complete a record."), "hidden")
    if not (above := inherited_by(hierarchy, class_iri).get(field.property)):
        return
    source = label_of(sources_of(hierarchy, class_iri)[field.property])
    if field.min < above.min:
        message = _('The field comes from "{source}" with a minimum of {min}. Here it can only be stricter.')
    elif above.max is not None and (field.max is None or field.max > above.max):
        message = _('The field comes from "{source}" with a maximum of {max}. Here it can only be stricter.')
    else:
        return
    raise EditError(message.format(source=source, min=above.min, max=above.max), "limits")


def _check_variant(
    definition: ProjectDefinition,
    hierarchy: Hierarchy,
    shared: PropertyDefinition,
    was: PropertyDefinition,
    wanted: PropertyDefinition,
) -> None:
    """In Knora's RDF the property alone says what its values are, so a class may only narrow that."""
    if definition.profile != "knora" and not shared.builtin:
        return
    if wanted.value_types != was.value_types and not set(wanted.value_types) <= set(shared.value_types):
        if shared.builtin:
            raise EditError(_("The type of a built-in field cannot change."), "type")
        raise EditError(_("A field has the same type in all classes. Change it for all of them."), "type")
    message = _("One class can only narrow what the field allows in the others. Change it for all of them.")
    for iri in set(wanted.range_classes) - set(was.range_classes):
        if not any(hierarchy.is_a(iri, each) for each in shared.range_classes):
            raise EditError(message, "range_classes")
    if not set(wanted.range_lists) <= {*shared.range_lists, *was.range_lists}:
        raise EditError(message, "range_lists")


def _summary(
    old: CardinalityDefinition | None,
    new: CardinalityDefinition,
    was: PropertyDefinition,
    wanted: PropertyDefinition,
) -> str:
    if old is None:
        return _('Added the field "{field}" to "{owner}".')
    if was.value_types != wanted.value_types:
        return _('Changed the type of the field "{field}" of "{owner}".')
    if (old.min, old.max) != (new.min, new.max):
        return _('Changed how many values the field "{field}" of "{owner}" takes.')
    if label_of(was) != label_of(wanted):
        return _('Renamed the field "{old}" of "{owner}" to "{field}".')
    return _('Edited the field "{field}" of "{owner}".')
