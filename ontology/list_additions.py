"""Adds a file's lists to the stored ones. Nothing that is stored is removed, moved or reworded."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from django.utils.translation import gettext as _

from ontology.definition import ListDefinition, NodeDefinition, ProjectDefinition
from ontology.iris import list_node_iri, new_id
from ontology.report import Report
from ontology.texts import Texts

N = TypeVar("N", bound=NodeDefinition)


def with_lists(
    stored: ProjectDefinition, lists: Sequence[ListDefinition], report: Report
) -> ProjectDefinition:
    """The model with the additions. It has yet to be checked, since a list may have grown too deep."""
    adding = _Adding(stored, report)
    merged = {root.iri: root for root in stored.lists}
    matches = _matches(stored.lists, lists)
    for given in lists:
        root = adding.merged(matches.get(given.iri), given)
        merged[root.iri] = root
    with_levels = {iri for iri, root in merged.items() if len(root.children) < len(root.nodes)}
    properties = []
    for prop in stored.properties:
        if prop.gui_element == "Radio" and with_levels.intersection(prop.range_lists):
            report.warn(prop.key, _("Radio buttons cannot show a list with levels, so List is used."))
            prop = replace(prop, gui_element="List")
        properties.append(prop)
    return replace(stored, lists=tuple(merged.values()), properties=tuple(properties))


def _nodes(definition: ProjectDefinition) -> dict[str, NodeDefinition]:
    return {node.iri: node for root in definition.lists for node in (root, *root.nodes)}


def _matches(stored: Sequence[N], given: Sequence[N]) -> dict[str, N]:
    """The stored node for each given IRI: that of the same name, or else one that has been renamed since."""
    by_name = {node.name: node for node in stored}
    names = {node.name for node in given}
    renamed = {node.iri: node for node in stored if node.name not in names}
    return {node.iri: match for node in given if (match := by_name.get(node.name) or renamed.get(node.iri))}


class _Adding:
    def __init__(self, stored: ProjectDefinition, report: Report) -> None:
        self._shortcode = stored.shortcode
        self._taken = set(_nodes(stored))
        self._report = report

    def merged(self, stored: ListDefinition | None, given: ListDefinition) -> ListDefinition:
        root = stored or replace(given, iri=self._free(given.iri), children=(), nodes=())
        matches = _matches(root.nodes, given.nodes)
        new = {
            n.iri: replace(n, iri=self._free(n.iri), children=()) for n in given.nodes if n.iri not in matches
        }
        counterparts = matches | new

        def grown(node: N, by: NodeDefinition) -> N:
            own = set(node.children)
            for child in (matches[iri] for iri in by.children if iri in matches):
                if child.iri not in own:
                    message = _('"{name}" stands elsewhere in the stored list, and stays there.')
                    self._report.warn(by.place, message.format(name=child.name))
            # The reader gives a node that has no label its name as one.
            labels = {} if by.labels == {"": by.name} else by.labels
            is_unlabelled = labels and node.labels == {"": node.name}
            return replace(
                node,
                labels=labels if is_unlabelled else self._texts(node.labels, labels, by.place),
                comments=self._texts(node.comments, by.comments, by.place),
                aliases={
                    code: tuple(dict.fromkeys((*node.aliases.get(code, ()), *by.aliases.get(code, ()))))
                    for code in {**node.aliases, **by.aliases}
                },
                children=(*node.children, *(new[iri].iri for iri in by.children if iri in new)),
            )

        nodes = {node.iri: node for node in root.nodes}
        nodes |= {counterparts[each.iri].iri: grown(counterparts[each.iri], each) for each in given.nodes}
        return replace(grown(root, given), nodes=tuple(nodes.values()))

    def _free(self, iri: str) -> str:
        """A node that has been renamed still holds the IRI that follows from its old name."""
        return list_node_iri(self._shortcode, new_id()) if iri in self._taken else iri

    def _texts(self, stored: Texts, given: Texts, place: str) -> Texts:
        for code, text in given.items():
            if stored.get(code, text) != text:
                message = _('"{stored}" is stored and stays; the file has "{given}".')
                self._report.warn(place, message.format(stored=stored[code][:80], given=text[:80]))
        return {**stored, **{code: text for code, text in given.items() if code not in stored}}
