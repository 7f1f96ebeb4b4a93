"""Sorts concepts into lists. A node stands in one list only, so schemes that share concepts become one."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import takewhile

from django.utils.translation import gettext as _

from ontology.formats.rdf.graph import Graph, is_blank
from ontology.formats.rdf.leftovers import some_of
from ontology.formats.rdf.skos.concepts import Concepts
from ontology.formats.rdf.skos.texts import described
from ontology.formats.rdf.skos.vocabulary import NAME
from ontology.formats.rdf.vocabulary import SKOS, SWEET
from ontology.iris import derived_id
from ontology.list_editing.wording import label_of
from ontology.report import Report


@dataclass
class Group:
    """What becomes one list. `root` is a scheme or a collection, or made up if the graph has none."""

    root: str
    concepts: list[str] = field(default_factory=list)
    branches: list[str] = field(default_factory=list)
    """Schemes that become the top level, because none of them holds all concepts."""


def groups_of(graph: Graph, concepts: Concepts, report: Report) -> list[Group]:
    groups: dict[str, Group] = {}
    loose: list[str] = []
    for part in _connected(concepts):
        schemes = [each for each in part if each in concepts.schemes]
        members = [each for each in part if each in concepts.all]
        if schemes:
            group = _joined(graph, concepts, schemes, members, report)
            groups[group.root] = group
        else:
            loose += members
    _house(graph, concepts, loose, groups)
    for collection in concepts.collections:
        if collection not in groups:
            graph.leave_out(collection, _("collections of concepts (their members are kept)"))
    for group in groups.values():
        if not group.concepts and not graph.has(group.root, NAME):
            graph.leave_out(group.root, _("concept schemes with no concepts"))
    return [group for group in groups.values() if group.concepts or graph.has(group.root, NAME)]


def _connected(concepts: Concepts) -> list[list[str]]:
    neighbours: dict[str, list[str]] = defaultdict(list)
    for one, others in (*concepts.narrower.items(), *concepts.members.items()):
        for other in others:
            neighbours[one].append(other)
            neighbours[other].append(one)
    part_of: dict[str, str] = {}
    parts: dict[str, list[str]] = defaultdict(list)
    for start in (*concepts.schemes, *concepts.all):
        waiting = [start]
        while waiting:
            if (each := waiting.pop()) not in part_of:
                part_of[each] = start
                waiting += neighbours[each]
        parts[part_of[start]].append(start)
    return list(parts.values())


def _joined(
    graph: Graph, concepts: Concepts, schemes: list[str], members: list[str], report: Report
) -> Group:
    if len(schemes) == 1:
        return Group(schemes[0], members)
    widest = max(schemes, key=lambda each: (len(concepts.below(concepts.members[each])), each in graph))
    if len(concepts.below(concepts.members[widest])) == len(members):
        inner = [each for each in schemes if each != widest]
        graph.settle(*inner)
        message = _(
            "Left out: concept schemes within a larger one ({count}): {names}. Their concepts are kept."
        )
        names = some_of([f'"{label_of(described(graph, each))}"' for each in inner])
        report.warn(graph.place(widest), message.format(count=len(inner), names=names))
        return Group(widest, members)
    message = _("{count} concept schemes share concepts, so they are the top level of one list.")
    report.warn(graph.place(schemes[0]), message.format(count=len(schemes)))
    return Group(f"{SWEET}list:{derived_id(min(schemes))}", members, schemes)


def _house(graph: Graph, concepts: Concepts, loose: list[str], groups: dict[str, Group]) -> None:
    """Concepts of no scheme join their file's only list. Else a collection, or the file, is their scheme."""
    by_file: dict[str, list[str]] = defaultdict(list)
    for concept in loose:
        by_file[graph.file_of(concept)].append(concept)
    homes: dict[str, list[Group]] = defaultdict(list)
    for group in groups.values():
        homes[graph.file_of((group.branches or [group.root])[0])].append(group)
    for file, homeless in by_file.items():
        if len(homes[file]) == 1 and not graph.has(homes[file][0].root, NAME):
            homes[file][0].concepts += homeless
            continue
        root = _collection_of(graph, concepts, homeless) or _made_up(file, homeless)
        groups.setdefault(root, Group(root)).concepts += homeless


def _collection_of(graph: Graph, concepts: Concepts, homeless: list[str]) -> str | None:
    candidates = (*graph.subjects(SKOS + "member", homeless[0]), *graph.subjects(SKOS + "memberList"))
    return next((each for each in candidates if set(concepts.collected(each)).issuperset(homeless)), None)


def _made_up(file: str, homeless: list[str]) -> str:
    """It follows from the concepts' namespace, so a later version of the file gives the same list."""
    iris = [each for each in homeless if not is_blank(each)] or [""]
    ends = zip(min(iris), max(iris), strict=False)
    shared = "".join(first for first, _last in takewhile(lambda pair: pair[0] == pair[1], ends))
    namespace = shared[: max(map(shared.rfind, "/#:")) + 1]
    return f"{SWEET}list:{derived_id(namespace if len(namespace) > len('https://') else file)}"
