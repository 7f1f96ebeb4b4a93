"""Lists and their nodes."""

import re
from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _

from ontology.definition import ListDefinition, NodeDefinition
from ontology.formats.project_json import limits
from ontology.formats.project_json.element import Element, Fields
from ontology.formats.project_json.excel import Draft, ExcelLists
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.project_json.references import Scope
from ontology.formats.project_json.sources import Source
from ontology.iris import list_node_iri
from ontology.report import Report
from ontology.texts import fold

_KEYS = ("name", "labels|label", "comments|comment", "nodes")


def read_lists(element: Element, scope: Scope, source: Source | None) -> tuple[ListDefinition, ...]:
    excel = ExcelLists(source)
    roots: list[Draft] = []
    unread: set[str] = set()
    count = 0
    for item in element.objects():
        fields = item.fields(*_KEYS)
        if not (root := _draft(fields, scope)):
            continue
        nodes = fields["nodes"]
        if isinstance(nodes.value, dict) and nodes.value.keys() & {"file", "folder", "worksheet"}:
            if (children := excel.read(nodes, root.labels)) is None:
                unread.add(root.place)
            root.children = children or []
        else:
            root.children = _drafts(nodes, scope)
        roots.append(root)
        if (count := count + 1 + len(list(_below(root)))) > limits.LIST_NODES:
            message = _("The lists have more than {limit:,} nodes.").format(limit=limits.LIST_NODES)
            raise UnreadableError(message, item.path)
    _name_the_nameless([(None, root) for root in roots])
    lists = tuple(_definition(root, scope.shortcode, element.report) for root in roots)
    for definition in lists:
        scope.lists.setdefault(definition.name, definition)
    scope.invalid.update(each.iri for each in scope.lists.values() if each.place in unread)
    return lists


def _drafts(element: Element, scope: Scope) -> list[Draft]:
    drafts = []
    for item in element.objects():
        fields = item.fields(*_KEYS)
        children = _drafts(fields["nodes"], scope)
        if draft := _draft(fields, scope):
            draft.children = children
            drafts.append(draft)
    return drafts


def _draft(fields: Fields, scope: Scope) -> Draft | None:
    name = fields["name"].text()
    labels = fields.labels(name) if name else fields["labels"].texts(" / ")
    if not labels:
        fields.element.error(_("A list or list node needs a name or a label."))
        return None
    if not name:
        fields["name"].warn(_("There is no name, so one is made from the label."))
    scope.places[fields.element.path, "name", ""] = fields["name"].path
    return Draft(fields.element.path, name, labels, fields["comments"].texts())


def _below(parent: Draft) -> Iterator[tuple[Draft, Draft]]:
    """Every node below, in the order of the file, each with its parent."""
    for child in parent.children:
        yield parent, child
        yield from _below(child)


def _name_the_nameless(drafts: list[tuple[Draft | None, Draft]]) -> None:
    """A name comes from the label; where that is taken, the parent's name goes first, and then a number."""
    taken = {draft.name for _parent, draft in drafts}
    tries: Counter[str] = Counter()
    for parent, draft in drafts:
        if draft.name:
            continue
        label = draft.labels.get("en") or next(iter(draft.labels.values()))
        name = stem = "-".join(re.findall(r"\w+", fold(label)))[:90] or "node"
        if name in taken and parent:
            name = stem = f"{parent.name[:90]}-{name}"
        while name in taken:
            tries[stem] += 1
            name = f"{stem}-{tries[stem] + 1}"
        draft.name = name
        taken.add(name)


def _take_repeated_names(drafts: list[Draft], report: Report) -> None:
    """It is the name that is invalid, so the node stays, and is named like one that has none."""
    first: dict[str, Draft] = {}
    for draft in drafts:
        if draft.name and first.setdefault(draft.name, draft) is not draft:
            message = _(
                '"{name}" is defined twice in this list; the first is at {place}. Rename one. '
                "If this is skipped, the node is named after its label."
            )
            text = message.format(name=draft.name[:200], place=first[draft.name].place)
            report.error(f"{draft.place}.name", text)
            draft.name = ""


def _definition(root: Draft, shortcode: str, report: Report) -> ListDefinition:
    below = list(_below(root))
    _take_repeated_names([draft for _parent, draft in below], report)
    _name_the_nameless([(None if parent is root else parent, draft) for parent, draft in below])

    def iri(draft: Draft) -> str:
        return list_node_iri(shortcode, root.name, draft.name)

    return ListDefinition(
        iri=list_node_iri(shortcode, root.name),
        name=root.name,
        labels=root.labels,
        comments=root.comments,
        place=root.place,
        children=tuple(map(iri, root.children)),
        nodes=tuple(
            NodeDefinition(
                iri=iri(draft),
                name=draft.name,
                labels=draft.labels,
                comments=draft.comments,
                place=draft.place,
                children=tuple(map(iri, draft.children)),
            )
            for _parent, draft in below
        ),
    )
