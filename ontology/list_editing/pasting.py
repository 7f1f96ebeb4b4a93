"""Puts an outline into a list. A label that already stands in its place is that term, so nothing doubles."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.formats.project_json.limits import LIST_NODES
from ontology.list_editing.outline import Item
from ontology.list_editing.tree import ListEdit, Tree
from ontology.list_editing.wording import ListEditError, Wording, with_aliases


@dataclass(frozen=True)
class Pasted:
    """A term of the outline as it will stand in the list."""

    depth: int
    wording: Wording
    is_new: bool


def paste(tree: Tree, parent: str, items: Sequence[Item]) -> tuple[ListEdit, list[Pasted]]:
    """The edit, whose subjects are the new terms, and the outline's terms in the order of the tree."""
    known = set(tree.nodes)
    path = [tree.node(parent).iri]
    by_label: dict[str, dict[str, str]] = {}
    named: dict[str, dict[str, Wording]] = {}
    for item in items:
        above = path[item.depth]
        if above not in by_label:
            children = reversed(tree.nodes[above].children)
            by_label[above] = {t.casefold(): c for c in children for t in tree.nodes[c].labels.values()}
        if iri := by_label[above].get(key := item.wording.label.casefold()):
            _complete(tree, iri, item)
        elif len(tree.nodes) > LIST_NODES:
            message = _("A project's lists can have at most {limit:,} terms together.")
            raise ListEditError(message.format(limit=LIST_NODES))
        else:
            iri = by_label[above][key] = tree.make(item.wording, above)
        named.setdefault(above, {}).setdefault(iri, item.wording)
        path[item.depth + 1 :] = [iri]
    for above, below in named.items():
        tree.set_children(above, (*tree.nodes[above].children, *below))

    rows: list[Pasted] = []
    waiting = [(0, each) for each in reversed(named.get(parent, {}).items())]
    shown = set()
    while waiting:
        depth, (iri, wording) = waiting.pop()
        rows.append(Pasted(depth, wording, iri not in known))
        if iri not in shown:
            shown.add(iri)
            waiting += [(depth + 1, each) for each in reversed(named.get(iri, {}).items())]
    new = [iri for iri in tree.nodes if iri not in known]
    summary = ngettext(
        'Pasted {count} new term into the list "{list}".',
        'Pasted {count} new terms into the list "{list}".',
        len(new),
    )
    return tree.edit(summary, *new, count=len(new)), rows


def _complete(tree: Tree, iri: str, item: Item) -> None:
    """A term that is there gains what it lacks. A different definition would be lost, so it is refused."""
    node, given = tree.nodes[iri], item.wording
    if given.definition:
        if Wording.of(node, given.language).tidied().definition not in ("", given.definition):
            message = _(
                'Line {number}: "{label}" already stands there with another definition. '
                "Remove this one, or change the label."
            )
            raise ListEditError(message.format(number=item.line, label=given.label[:80]))
        node = replace(node, comments={given.language: given.definition, **node.comments})
    tree.put(with_aliases(node, [{given.language: given.aliases}]))
