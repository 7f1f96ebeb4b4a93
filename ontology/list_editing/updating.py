"""Brings a file's lists into a model: a new one is added, and one that is there follows the file."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.definition import ListDefinition, NodeDefinition, ProjectDefinition
from ontology.list_editing.tree import ListEdit, Tree
from ontology.list_editing.wording import FreeNames, ListEditError, label_of, with_aliases


@dataclass(frozen=True)
class Update:
    """What a file does to one list. The terms are given by their labels."""

    label: str
    is_new: bool
    added: list[str]
    reworded: list[str]
    moved: list[str]
    retired: list[str]
    missing: list[str]
    """The terms in use that the file does not have."""


def take_lists(
    model: ProjectDefinition,
    given: Sequence[ListDefinition],
    *,
    retire_missing: bool = False,
    by_name: bool = True,
) -> tuple[ListEdit, list[Update]]:
    """The file decides the texts that it has, and where its terms stand. No term is removed."""
    updates: list[Update] = []
    iris: list[str] = []
    for root in given:
        stored = _counterpart(model, root, iris, by_name)
        name = FreeNames(each.name for each in model.lists).take(root.name)
        tree = Tree(model, stored or replace(root, name=name, children=(), nodes=()))
        before = dict(tree.nodes)
        missing = _follow(tree, root)
        for iri in missing if retire_missing else ():
            tree.put(replace(tree.nodes[iri], retired=True))
        model = tree.finished()
        iris.append(tree.iri)
        updates.append(_update(tree, before, missing, is_new=not stored))
    if len(updates) != 1:
        summary = _("Loaded {count} lists from a file.").format(count=len(updates))
    elif updates[0].is_new:
        summary = _('Added the list "{list}" from a file.').format(list=updates[0].label)
    else:
        summary = _('Updated the list "{list}" from a file.').format(list=updates[0].label)
    return ListEdit(model, summary, tuple(iris)), updates


def _counterpart(
    model: ProjectDefinition, given: ListDefinition, done: list[str], by_name: bool
) -> ListDefinition | None:
    """The list with the same IRI, else with most of the same terms, else with the same name."""
    lists = {root.iri: root for root in model.lists if root.iri not in done}
    if given.iri in lists:
        return lists[given.iri]
    iris = {node.iri for node in given.nodes}
    if shared := Counter(root.iri for root in lists.values() for node in root.nodes if node.iri in iris):
        return lists[shared.most_common(1)[0][0]]
    return next((root for root in lists.values() if by_name and root.name == given.name), None)


def _follow(tree: Tree, given: ListDefinition) -> list[str]:
    """Gives the stored terms that the file does not have."""
    stored = dict(tree.nodes)
    own = _matches(tree, given)
    in_file = set(own.values())
    for node in (given, *given.nodes):
        iri, children = own[node.iri], tuple(own[child] for child in node.children)
        if old := stored.get(iri):
            # What has been added by hand stays where it was put.
            kept = tuple(child for child in old.children if child not in in_file)
            tree.put(replace(_reworded(old, node), children=(*children, *kept)))
        else:
            tree.put(replace(node, name=tree.names.take(node.name), children=children, place=""))
    return [iri for iri, node in stored.items() if iri not in in_file and not node.retired]


def _matches(tree: Tree, given: ListDefinition) -> dict[str, str]:
    """For each IRI of the file the one in the model: the same, or that of the term with the same name."""
    iris = {node.iri for node in given.nodes}
    by_name = {node.name: iri for iri, node in tree.nodes.items() if iri not in iris and iri != tree.iri}
    own = {given.iri: tree.iri}
    for node in given.nodes:
        if other := tree.elsewhere.get(node.iri):
            message = _('"{term}" is already in the list "{list}", and a term can be in only one list.')
            raise ListEditError(message.format(term=label_of(node), list=label_of(other)))
        own[node.iri] = node.iri if node.iri in tree.nodes else by_name.pop(node.name, node.iri)
    return own


def _reworded(old: NodeDefinition, given: NodeDefinition) -> NodeDefinition:
    """A label that the file replaces becomes an alias, so that people still find the term by it."""
    # The reader of project files gives a node that has no label its name as one.
    labels = {} if given.labels == {"": given.name} else given.labels
    new = replace(
        old,
        labels={**old.labels, **labels},
        comments={**old.comments, **given.comments},
        retired=old.retired or given.retired,
    )
    replaced = {code: [text] for code, text in old.labels.items() if new.labels[code] != text}
    return with_aliases(new, [given.aliases, {} if isinstance(old, ListDefinition) else replaced])


def _update(tree: Tree, before: dict[str, NodeDefinition], missing: list[str], *, is_new: bool) -> Update:
    def edges(nodes: dict[str, NodeDefinition]) -> set[tuple[str, str]]:
        return {(iri, child) for iri, node in nodes.items() for child in node.children}

    def texts(node: NodeDefinition) -> object:
        return node.labels, node.comments, node.aliases

    after = tree.nodes
    moved = {child for _parent, child in edges(before) ^ edges(after)}
    return Update(
        label=tree.label(tree.iri),
        is_new=is_new,
        added=[label_of(node) for iri, node in after.items() if iri not in before],
        reworded=[tree.label(iri) for iri, node in before.items() if texts(node) != texts(after[iri])],
        moved=[tree.label(iri) for iri in before if iri in moved],
        retired=[tree.label(iri) for iri, node in before.items() if after[iri].retired and not node.retired],
        missing=[tree.label(iri) for iri in missing],
    )
