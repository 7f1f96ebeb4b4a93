"""How a class's fields stand in its form: their order, their headings, and which are hidden."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.builtins import HAS_FILE_VALUE
from ontology.definition import CardinalityDefinition, ProjectDefinition
from ontology.editing.edits import Edit, EditError, label_of, listed, with_classes
from ontology.editing.fields import varied
from ontology.editing.inheritance import passed_down, stated
from ontology.hierarchy import Hierarchy
from ontology.texts import Texts, pick


def reorder_fields(definition: ProjectDefinition, class_iri: str, property_iris: Sequence[str]) -> Edit:
    """Takes all fields but the file, which always comes first.

    The fields trade their guiOrders, so that those that stay in place, and the subclasses, are left alone.
    """
    hierarchy = Hierarchy(definition)
    present = _movable(hierarchy, class_iri)
    by_iri = {each.property: each for each in present}
    if sorted(property_iris) != sorted(by_iri):
        raise EditError(_("The class has gained or lost a field in the meantime. Please move it again."))
    wanted = [by_iri[iri] for iri in property_iris]
    while wanted and wanted[-1] is present[-1] and wanted[-1].order is None:
        del wanted[-1], present[-1]
    # Equal guiOrders are told apart only if the move is among them.
    for step in (0, 1):
        orders = _rising(present, step)
        fields = [replace(each, order=order) for each, order in zip(wanted, orders, strict=True)]
        after = with_classes(definition, stated(hierarchy, class_iri, *fields))
        if [each.property for each in _movable(Hierarchy(after), class_iri)] == list(property_iris):
            break
    summary = _('Reordered the fields of "{owner}".').format(owner=label_of(hierarchy.classes[class_iri]))
    return Edit(summary, after, class_iri)


def _movable(hierarchy: Hierarchy, class_iri: str) -> list[CardinalityDefinition]:
    fields = hierarchy.cardinalities(class_iri)
    movable = (each for each in fields if not hierarchy.is_a(each.property, HAS_FILE_VALUE))
    return sorted(movable, key=lambda each: (each.order is None, each.order or 0))


def _rising(fields: Sequence[CardinalityDefinition], step: int) -> list[int]:
    """Their guiOrders, each at least `step` above the one before. A field that has none gets the next."""
    orders: list[int] = []
    for each in fields:
        if each.order is None:
            orders.append(orders[-1] + 1 if orders else 1)
        else:
            orders.append(max(each.order, orders[-1] + step) if orders else each.order)
    return orders


def hide_fields(
    definition: ProjectDefinition, class_iri: str, property_iris: Collection[str], *, hidden: bool
) -> Edit:
    hierarchy = Hierarchy(definition)
    fields = _chosen(hierarchy, class_iri, property_iris)
    if hidden and (required := [varied(hierarchy, each) for each in fields if each.min and not each.hidden]):
        message = _("A required field cannot be hidden: nobody could complete a record. Untick {fields}.")
        raise EditError(message.format(fields=listed(required)))
    count = len(fields)
    if hidden:
        summary = ngettext(
            'Hid the field {fields} of "{owner}".', 'Hid the fields {fields} of "{owner}".', count
        )
    else:
        summary = ngettext(
            'Showed the field {fields} of "{owner}".', 'Showed the fields {fields} of "{owner}".', count
        )
    return _arranged(
        definition, hierarchy, class_iri, [replace(each, hidden=hidden) for each in fields], summary
    )


def group_fields(
    definition: ProjectDefinition, class_iri: str, property_iris: Collection[str], heading: Texts
) -> Edit:
    """An empty heading takes the fields out of their group."""
    hierarchy = Hierarchy(definition)
    heading = known_heading(hierarchy, class_iri, heading)
    fields = [replace(each, group=heading) for each in _chosen(hierarchy, class_iri, property_iris)]
    if heading:
        summary = _('Put {fields} of "{owner}" under the heading "{heading}".')
    else:
        summary = _('Took {fields} of "{owner}" from under their heading.')
    return _arranged(definition, hierarchy, class_iri, fields, summary)


def known_heading(hierarchy: Hierarchy, class_iri: str, heading: Texts) -> Texts:
    """A heading that the class already has brings its translations along."""
    headings = (each.group for each in hierarchy.cardinalities(class_iri))
    fitting = (each for each in headings if each and len(heading) == 1 and pick(each) == pick(heading))
    return next(fitting, heading)


def _chosen(
    hierarchy: Hierarchy, class_iri: str, property_iris: Collection[str]
) -> list[CardinalityDefinition]:
    if fields := [each for each in hierarchy.cardinalities(class_iri) if each.property in property_iris]:
        return fields
    raise EditError(_("Tick at least one field."))


def _arranged(
    definition: ProjectDefinition,
    hierarchy: Hierarchy,
    class_iri: str,
    fields: Sequence[CardinalityDefinition],
    summary: str,
) -> Edit:
    owner = stated(hierarchy, class_iri, *fields)
    labels = listed(varied(hierarchy, each) for each in fields)
    summary = summary.format(fields=labels, owner=label_of(owner), heading=pick(fields[0].group))
    return Edit(summary, passed_down(definition, with_classes(definition, owner), class_iri), class_iri)
