"""Making and deleting whole lists."""

from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.definition import ListDefinition, ProjectDefinition, PropertyDefinition
from ontology.iris import list_node_iri, new_id
from ontology.list_editing.tree import ListEdit, Tree
from ontology.list_editing.wording import FreeNames, ListEditError, Wording, name_from, reworded
from ontology.texts import pick


def add_list(model: ProjectDefinition, wording: Wording) -> ListEdit:
    root = reworded(ListDefinition(iri="", name=""), [wording])
    name = FreeNames(each.name for each in model.lists).take(name_from(wording.label))
    iri = list_node_iri(model.shortcode, name)
    if any(node.iri == iri for each in model.lists for node in (each, *each.nodes)):
        iri = list_node_iri(model.shortcode, new_id())
    return Tree(model, replace(root, iri=iri, name=name)).edit(_('Made the list "{list}".'), iri)


def delete_list(tree: Tree) -> ListEdit:
    model, label = tree.model, tree.label(tree.iri)
    if users := properties_using(model, tree.iri):
        message = _('"{list}" gives the terms of {properties}. Choose another list there first.')
        names = ", ".join(f'"{pick(each.labels, each.name)}"' for each in users)
        raise ListEditError(message.format(list=label, properties=names))
    after = replace(model, lists=tuple(each for each in model.lists if each.iri != tree.iri))
    return ListEdit(after, _('Deleted the list "{list}".').format(list=label))


def properties_using(model: ProjectDefinition, list_iri: str) -> list[PropertyDefinition]:
    """Also those that have the list in only one class."""
    varied = {
        each.property
        for owner in model.classes
        for each in owner.cardinalities
        if each.variant and list_iri in (each.variant.range_lists or ())
    }
    return [prop for prop in model.properties if list_iri in prop.range_lists or prop.iri in varied]
