"""Edits of the terms in a list. A place is named by its neighbour, so it holds while others edit too."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.checks import limits
from ontology.checks.names import too_long
from ontology.list_editing.tree import ListEdit, Tree
from ontology.list_editing.wording import ListEditError, Wording, label_of, one_line, reworded, with_aliases
from ontology.texts import natural_key

LAST = "last"
FIRST = "first"


def add_terms(tree: Tree, parent: str, wordings: Sequence[Wording]) -> ListEdit:
    siblings = tree.node(parent).children
    if not (added := [tree.make(each, parent) for each in wordings]):
        raise ListEditError(_("Give a label in at least one language."))
    tree.set_children(parent, (*siblings, *added))
    if len(added) == 1:
        return tree.edit(_('Added "{term}" to the list "{list}".'), *added, term=tree.label(added[0]))
    return tree.edit(_('Added {count} terms to the list "{list}".'), *added, count=len(added))


def reword(tree: Tree, iri: str, wordings: Sequence[Wording], name: str | None = None) -> ListEdit:
    """Of a term or of the list. The internal name only changes if one is given: scripts rely on it."""
    old = tree.node(iri)
    new = reworded(old, wordings)
    if name is not None and one_line(name) != one_line(old.name):
        new = replace(new, name=_free_name(tree, iri, one_line(name)))
    tree.put(new)
    is_renamed = label_of(old) != label_of(new)
    if iri == tree.iri:
        summary = _('Renamed the list "{old}" to "{new}".') if is_renamed else _('Edited the list "{list}".')
    elif is_renamed:
        summary = _('Renamed "{old}" to "{new}" in the list "{list}".')
    else:
        summary = _('Edited "{new}" in the list "{list}".')
    return tree.edit(summary, iri, old=label_of(old), new=label_of(new))


def translate(tree: Tree, wordings: Mapping[str, Wording]) -> ListEdit:
    """Rewords many nodes, each in one language. The subjects are those that have changed."""
    changed = []
    for iri, wording in wordings.items():
        old = tree.node(iri)
        try:
            tree.put(reworded(old, [wording]))
        except ListEditError as error:
            raise ListEditError(f'"{label_of(old)}": {error}') from None
        if tree.nodes[iri] != old:
            changed.append(iri)
    summary = ngettext(
        'Translated {count} term of the list "{list}".',
        'Translated {count} terms of the list "{list}".',
        len(changed),
    )
    return tree.edit(summary, *changed, count=len(changed))


def move(tree: Tree, iri: str, source: str, target: str, after: str = LAST) -> ListEdit:
    """From the parent `source` to the parent `target`, behind the child `after`, or FIRST or LAST."""
    _unhang(tree, iri, source)
    _hang(tree, iri, target, after)
    if source == target:
        summary = _('Changed the position of "{term}" in the list "{list}".')
    elif target == tree.iri:
        summary = _('Moved "{term}" to the top level of the list "{list}".')
    else:
        summary = _('Moved "{term}" under "{parent}" in the list "{list}".')
    return tree.edit(summary, iri, term=tree.label(iri), parent=tree.label(target))


def add_parent(tree: Tree, iri: str, parent: str) -> ListEdit:
    _hang(tree, iri, parent, LAST)
    summary = _('Put "{term}" also under "{parent}" in the list "{list}".')
    return tree.edit(summary, iri, term=tree.label(iri), parent=tree.label(parent))


def remove_parent(tree: Tree, iri: str, parent: str) -> ListEdit:
    _unhang(tree, iri, parent)
    if not tree.parents(iri):
        message = _('This is the only place of "{term}". Move or delete the term instead.')
        raise ListEditError(message.format(term=tree.label(iri)))
    summary = _('Took "{term}" out from under "{parent}" in the list "{list}".')
    return tree.edit(summary, iri, term=tree.label(iri), parent=tree.label(parent))


def sort_children(tree: Tree, iri: str) -> ListEdit:
    tree.set_children(iri, sorted(tree.node(iri).children, key=lambda each: natural_key(tree.label(each))))
    if iri == tree.iri:
        return tree.edit(_('Sorted the top level of the list "{list}".'), iri)
    return tree.edit(_('Sorted the terms under "{term}" in the list "{list}".'), iri, term=tree.label(iri))


def set_retired(tree: Tree, iri: str, retired: bool, *, with_narrower: bool = False) -> ListEdit:
    node = tree.term(iri)
    for each in _only_below(tree, iri) if with_narrower else [iri]:
        tree.put(replace(tree.nodes[each], retired=retired))
    if with_narrower and node.children:
        summary = (
            _('Retired "{term}" and its narrower terms in the list "{list}".')
            if retired
            else _('Put "{term}" and its narrower terms back in use in the list "{list}".')
        )
    elif retired:
        summary = _('Retired "{term}" in the list "{list}".')
    else:
        summary = _('Put "{term}" back in use in the list "{list}".')
    return tree.edit(summary, iri, term=tree.label(iri))


def delete(tree: Tree, iri: str, *, with_narrower: bool = False) -> ListEdit:
    """The children take the node's place, or go with it unless they also stand elsewhere."""
    node = tree.term(iri)
    parents = tree.parents(iri)
    _give_way(tree, iri, () if with_narrower else node.children)
    if with_narrower and node.children:
        summary = _('Deleted "{term}" and its narrower terms from the list "{list}".')
    else:
        summary = _('Deleted "{term}" from the list "{list}".')
    return tree.edit(summary, parents[0], term=label_of(node))


def merge(tree: Tree, iri: str, into: str) -> ListEdit:
    """`into` gets the children, the labels as alternative ones, and the texts of languages that it lacks."""
    lost, kept = tree.term(iri), tree.term(into)
    if iri == into:
        raise ListEditError(_("A term cannot be merged into itself. Choose another."))
    if kept.retired and not lost.retired:
        message = _('"{term}" is retired. Put it back in use first, or merge the other way round.')
        raise ListEditError(message.format(term=label_of(kept)))
    # A child that leads down to the survivor would come to lie below itself, so it moves up instead.
    rising = [child for child in lost.children if into in tree.branch(child)]
    _give_way(tree, iri, rising)
    kept = replace(
        tree.nodes[into], labels={**lost.labels, **kept.labels}, comments={**lost.comments, **kept.comments}
    )
    tree.put(with_aliases(kept, [{code: [text] for code, text in lost.labels.items()}, lost.aliases]))
    tree.set_children(into, (*kept.children, *(each for each in lost.children if each not in rising)))
    summary = _('Merged "{lost}" into "{kept}" in the list "{list}".')
    return replace(tree.edit(summary, into, lost=label_of(lost), kept=label_of(kept)), merged={iri: into})


def _only_below(tree: Tree, iri: str) -> list[str]:
    """The branch, without the nodes that also stand outside it."""
    outside, waiting = {iri}, [tree.iri]
    while waiting:
        if (each := waiting.pop()) not in outside:
            outside.add(each)
            waiting.extend(tree.nodes[each].children)
    return [each for each in tree.branch(iri) if each == iri or each not in outside]


def _give_way(tree: Tree, iri: str, heirs: Sequence[str]) -> None:
    for parent in tree.parents(iri):
        siblings = tree.nodes[parent].children
        at = siblings.index(iri)
        new = (each for each in heirs if each not in siblings)
        tree.set_children(parent, (*siblings[:at], *new, *siblings[at + 1 :]))


def _unhang(tree: Tree, iri: str, parent: str) -> None:
    siblings = tree.node(parent).children
    if tree.term(iri).iri not in siblings:
        message = _('"{term}" no longer stands under "{parent}". Someone may have moved it just now.')
        raise ListEditError(message.format(term=tree.label(iri), parent=tree.label(parent)))
    tree.set_children(parent, (each for each in siblings if each != iri))


def _hang(tree: Tree, iri: str, parent: str, after: str) -> None:
    siblings = tree.node(parent).children
    names = {"term": label_of(tree.term(iri)), "parent": tree.label(parent)}
    if parent == iri:
        raise ListEditError(_('"{term}" cannot stand under itself.').format(**names))
    if parent in tree.branch(iri):
        raise ListEditError(_('"{term}" cannot stand under "{parent}", which lies below it.').format(**names))
    if iri in siblings:
        raise ListEditError(_('"{term}" already stands under "{parent}".').format(**names))
    if after not in (FIRST, LAST, *siblings):
        message = _('The terms under "{parent}" have changed just now. Look at them, and try again.')
        raise ListEditError(message.format(**names))
    at = 0 if after == FIRST else len(siblings) if after == LAST else siblings.index(after) + 1
    tree.set_children(parent, (*siblings[:at], iri, *siblings[at:]))


def _free_name(tree: Tree, iri: str, name: str) -> str:
    if not name:
        raise ListEditError(_("The internal name cannot be empty."))
    if len(name) > limits.NAME:
        raise ListEditError(too_long(name, limits.NAME))
    rivals = tree.model.lists if iri == tree.iri else [n for n in tree.nodes.values() if n.iri != tree.iri]
    for other in rivals:
        if other.name == name and other.iri != iri:
            message = _('"{name}" is the internal name of "{other}". Choose another.')
            raise ListEditError(message.format(name=name, other=label_of(other)))
    return name
