"""Properties: a type or ranges that fit their super-properties, a free twin name, a fitting widget."""

from collections.abc import Iterator
from itertools import chain

from django.utils.translation import gettext as _

from ontology.builtins import HAS_FILE_VALUE, HAS_LINK_TO, HAS_VALUE
from ontology.checks.faults import Fault
from ontology.checks.names import is_iri
from ontology.constraints import unusable
from ontology.definition import ProjectDefinition, PropertyDefinition
from ontology.gui import GUI_ELEMENTS
from ontology.hierarchy import Hierarchy
from ontology.values import VALUE_TYPES


def fitting_elements(prop: PropertyDefinition) -> tuple[str, ...]:
    """The GUI elements that suit a property; the first is its default."""
    return tuple(element for name in prop.value_types for element in VALUE_TYPES[name].gui_elements)


def property_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    hierarchy = Hierarchy(definition)
    lists = {each.iri for each in definition.lists}
    for prop in definition.properties:
        if not _is_typed(prop):
            message = _('"{name}" needs either a known value type or ranges.')
            yield Fault(prop, message.format(name=prop.key))
            continue
        yield from _reference_faults(prop, hierarchy, lists)
        yield from _descent_faults(prop, hierarchy, definition.profile)
        yield from _gui_faults(prop)
        yield from _rule_faults(prop)
    yield from _twin_faults(definition)


def variant_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    """A property has to be sound also as each class varies it."""
    hierarchy = Hierarchy(definition)
    lists = {each.iri for each in definition.lists}
    for owner in definition.classes:
        for each in owner.cardinalities:
            if each.variant is None:
                continue
            prop = each.variant.applied_to(hierarchy.properties[each.property])
            if _is_typed(prop):
                faults = chain(
                    _reference_faults(prop, hierarchy, lists), _gui_faults(prop), _rule_faults(prop)
                )
                cause = next((fault.message for fault in faults), "")
            else:
                cause = _('"{name}" needs either a known value type or ranges.').format(name=prop.key)
            if cause:
                yield Fault(each, _('In "{name}": {cause}').format(name=owner.key, cause=cause))


def _rule_faults(prop: PropertyDefinition) -> Iterator[Fault]:
    if prop.datatype and not is_iri(prop.datatype):
        message = _('The datatype of "{name}", {iri}, is not a valid IRI.')
        yield Fault(prop, message.format(name=prop.key, iri=prop.datatype[:200]))
    for key, cause in unusable(prop):
        yield Fault(prop, _('In "{name}": {cause}').format(name=prop.key, cause=cause), "constraint", key)


def _is_typed(prop: PropertyDefinition) -> bool:
    if prop.range_classes or prop.range_lists:
        return not prop.value_type
    return prop.value_type in VALUE_TYPES and prop.value_type not in ("link", "list")


def _reference_faults(prop: PropertyDefinition, hierarchy: Hierarchy, lists: set[str]) -> Iterator[Fault]:
    unknown = [iri for iri in prop.range_classes if iri not in hierarchy.classes]
    for iri in unknown + [iri for iri in prop.range_lists if iri not in lists]:
        message = _('The range of "{name}", {iri}, is not in the project.')
        yield Fault(prop, message.format(name=prop.key, iri=iri[:200]), "range", iri)
    if prop.subject and prop.subject not in hierarchy.classes:
        message = _('The subject of "{name}", {iri}, is not in the project.')
        yield Fault(prop, message.format(name=prop.key, iri=prop.subject[:200]), "subject")
    if prop.provider_link and not prop.range_classes:
        yield Fault(prop, _('"{name}" is no link, so it cannot be a provider link.').format(name=prop.key))


def _descent_faults(prop: PropertyDefinition, hierarchy: Hierarchy, profile: str) -> Iterator[Fault]:
    if prop.value_type == "file" or hierarchy.is_a(prop.iri, HAS_FILE_VALUE):
        message = _(
            '"{name}" cannot hold a file. Derive the class from a representation instead, '
            "such as StillImageRepresentation."
        )
        yield Fault(prop, message.format(name=prop.key))
        return
    for iri in prop.parents:
        parent = hierarchy.properties.get(iri)
        # Outside Knora, a link often derives from a property that takes anything, and so is read as text.
        if (
            parent
            and (profile == "knora" or parent.builtin)
            and (message := _misfit(prop, parent, hierarchy))
        ):
            yield Fault(prop, message, "parent", iri)


def _misfit(prop: PropertyDefinition, parent: PropertyDefinition, hierarchy: Hierarchy) -> str:
    """Why a property cannot derive from `parent`; empty if it can."""
    if parent.iri != HAS_VALUE and not _is_typed(parent):
        return ""
    names = {"name": prop.key, "parent": parent.key}
    own, above = _value_classes(prop), _value_classes(parent)
    if bool(prop.range_classes) != bool(parent.range_classes):
        if prop.range_classes:
            message = _('"{name}" is a link, so it must derive from hasLinkTo, not from "{parent}".')
        else:
            message = _(
                '"{name}" holds a value, so it must derive from hasValue, not from the link "{parent}".'
            )
        return message.format_map(names)
    if parent.iri not in (HAS_VALUE, HAS_LINK_TO) and not own <= above:
        message = _('"{name}" holds a {type}, which does not fit its super-property "{parent}" ({wanted}).')
        return message.format(type=", ".join(sorted(own)), wanted=", ".join(sorted(above)), **names)
    wanted = [hierarchy.classes[iri] for iri in parent.range_classes if iri in hierarchy.classes]
    for target in (hierarchy.classes[iri] for iri in prop.range_classes if iri in hierarchy.classes):
        if (
            wanted
            and parent.iri != HAS_LINK_TO
            and not any(hierarchy.is_a(target.iri, w.iri) for w in wanted)
        ):
            message = _(
                '"{name}" links to "{target}", but its super-property "{parent}" links only to {wanted}.'
            )
            return message.format(target=target.key, wanted=", ".join(each.key for each in wanted), **names)
    subject = hierarchy.classes.get(parent.subject)
    if subject and prop.subject and not hierarchy.is_a(prop.subject, subject.iri):
        message = _('The subject of "{name}" must be "{subject}" or a subclass, like that of "{parent}".')
        return message.format(subject=subject.key, **names)
    return ""


def _value_classes(prop: PropertyDefinition) -> set[str]:
    return {VALUE_TYPES[name].knora_class for name in prop.value_types}


def _gui_faults(prop: PropertyDefinition) -> Iterator[Fault]:
    if prop.gui_element not in (fitting := fitting_elements(prop)):
        message = _('The GUI element "{element}" does not fit "{name}". Use {fitting}.')
        text = message.format(element=prop.gui_element[:80], name=prop.key, fitting=", ".join(fitting))
        yield Fault(prop, text, "gui")
    else:
        for attribute, message in GUI_ELEMENTS[prop.gui_element].faults(prop.gui_attributes):
            yield Fault(prop, message, "gui", attribute)


def _twin_faults(definition: ProjectDefinition) -> Iterator[Fault]:
    if definition.profile != "knora":
        return
    twins = {prop.iri + "Value": prop for prop in definition.properties if prop.range_classes}
    for entity in (*definition.classes, *definition.properties):
        if link := twins.get(entity.iri):
            message = _('The name "{name}" is reserved for the link values of "{link}". Choose another.')
            yield Fault(entity, message.format(name=entity.key, link=link.key), "name")
