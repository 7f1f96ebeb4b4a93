"""A working copy of one list, and the model that it gives when the work is done."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from django.utils.translation import gettext as _

from ontology.checks import limits
from ontology.checks.graphs import depths
from ontology.definition import ClassDefinition, ListDefinition, NodeDefinition, ProjectDefinition
from ontology.formats.project_json.limits import LIST_NODES
from ontology.iris import list_node_iri, new_id
from ontology.list_editing.wording import FreeNames, ListEditError, Wording, label_of, name_from, reworded


@dataclass(frozen=True)
class ListEdit:
    after: ProjectDefinition
    summary: str
    subjects: tuple[str, ...] = ()
    """The IRIs of the nodes or lists to show afterwards."""
    merged: Mapping[str, str] = field(default_factory=dict)
    """The IRI of each node that goes, with that of the node which its values become."""


class Tree:
    """The root is among `nodes`, and is the parent of the top level. What hangs nowhere is gone."""

    def __init__(self, model: ProjectDefinition, root: ListDefinition) -> None:
        self.model = model
        self.iri = root.iri
        self.nodes: dict[str, NodeDefinition] = {node.iri: node for node in (root, *root.nodes)}
        self._root = root

    @classmethod
    def of(cls, model: ProjectDefinition, list_iri: str) -> "Tree":
        for root in model.lists:
            if root.iri == list_iri:
                return cls(model, root)
        raise ListEditError(_("This list is no longer part of the model. Someone may have deleted it."))

    def node(self, iri: str) -> NodeDefinition:
        if iri not in self.nodes:
            message = _('That term is not in "{list}". Someone may have deleted or merged it just now.')
            raise ListEditError(message.format(list=self.label(self.iri)))
        return self.nodes[iri]

    def term(self, iri: str) -> NodeDefinition:
        if iri == self.iri:
            raise ListEditError(_("Choose a term, not the list itself."))
        return self.node(iri)

    def label(self, iri: str) -> str:
        return label_of(self.node(iri))

    def parents(self, iri: str) -> list[str]:
        return [node.iri for node in self.nodes.values() if iri in node.children]

    def branch(self, iri: str) -> dict[str, NodeDefinition]:
        """The node and all below it, each once, in the order of the tree."""
        found: dict[str, NodeDefinition] = {}
        waiting = [iri]
        while waiting:
            if (each := waiting.pop()) not in found:
                found[each] = self.nodes[each]
                waiting.extend(reversed(found[each].children))
        return found

    def put(self, node: NodeDefinition) -> None:
        self.nodes[node.iri] = node

    def set_children(self, iri: str, children: Iterable[str]) -> None:
        self.put(replace(self.nodes[iri], children=tuple(dict.fromkeys(children))))

    def make(self, wording: Wording, parent: str) -> str:
        """A new node that has yet to be hung in. Its name comes from its label."""
        node = reworded(NodeDefinition(iri="", name=""), [wording])
        above = "" if parent == self.iri else self.node(parent).name
        name = self.names.take(name_from(wording.label), above)
        iri = self.free_iri(list_node_iri(self.model.shortcode, self._root.name, name))
        self.put(replace(node, iri=iri, name=name))
        return iri

    def free_iri(self, wanted: str) -> str:
        """A node whose name has been changed still holds the IRI that follows from the old one."""
        is_taken = wanted in self.nodes or wanted in self.elsewhere
        return list_node_iri(self.model.shortcode, new_id()) if is_taken else wanted

    @cached_property
    def names(self) -> FreeNames:
        return FreeNames(node.name for node in self._root.nodes)

    @cached_property
    def elsewhere(self) -> dict[str, ListDefinition]:
        """The other lists, by the IRIs of their roots and nodes."""
        others = (root for root in self.model.lists if root.iri != self.iri)
        return {node.iri: root for root in others for node in (root, *root.nodes)}

    def finished(self) -> ProjectDefinition:
        kept = self.branch(self.iri)
        if depths({iri: node.children for iri, node in kept.items()})[self.iri] > limits.LIST_DEPTH + 1:
            raise ListEditError(_("A list can have at most {limit} levels.").format(limit=limits.LIST_DEPTH))
        root, *nodes = kept.values()
        assert isinstance(root, ListDefinition)
        lists = {each.iri: each for each in self.model.lists} | {self.iri: replace(root, nodes=tuple(nodes))}
        if sum(1 + len(each.nodes) for each in lists.values()) > LIST_NODES:
            message = _("A project's lists can have at most {limit:,} terms together.")
            raise ListEditError(message.format(limit=LIST_NODES))
        model = replace(self.model, lists=tuple(lists.values()))
        return _without_radios(model, self.iri) if any(node.children for node in nodes) else model

    def edit(self, summary: str, *subjects: str, **parts: str | int) -> ListEdit:
        """`summary` may name the list as {list}."""
        return ListEdit(self.finished(), summary.format(list=self.label(self.iri), **parts), subjects)


def _without_radios(model: ProjectDefinition, list_iri: str) -> ProjectDefinition:
    """Radio buttons cannot show a list with levels, so its fields get the picker."""
    by_iri = {prop.iri: prop for prop in model.properties}

    def mended(owner: ClassDefinition) -> ClassDefinition:
        fields = list(owner.cardinalities)
        for index, each in enumerate(fields):
            if each.variant and each.property in by_iri:
                prop = each.variant.applied_to(by_iri[each.property])
                if prop.gui_element == "Radio" and list_iri in prop.range_lists:
                    fields[index] = replace(each, variant=replace(each.variant, gui_element="List"))
        return owner if tuple(fields) == owner.cardinalities else replace(owner, cardinalities=tuple(fields))

    properties = tuple(
        replace(prop, gui_element="List")
        if prop.gui_element == "Radio" and list_iri in prop.range_lists
        else prop
        for prop in model.properties
    )
    return replace(model, properties=properties, classes=tuple(map(mended, model.classes)))
