"""Finds which parts of a new file, of the file before it and of the stored model are the same."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from ontology.definition import Entity, Named, ProjectDefinition, PropertyDefinition
from ontology.iris import list_node_iri, new_id
from ontology.renaming import with_iris


@dataclass(frozen=True)
class Sides:
    """Three models in which one part has one IRI: the stored one, where there is one.

    A class or property names its ontology by IRI here, since either side may have renamed that.
    """

    base: ProjectDefinition
    stored: ProjectDefinition
    given: ProjectDefinition
    shared_iris: Mapping[str, str]
    """From each IRI in the new file to the one that the part has here."""
    renamed: Mapping[str, str]
    """From a stored IRI to the other one that the new file gives the part."""


@dataclass(frozen=True)
class _Part:
    part: Named
    within: str = ""
    """For a node, the shared IRI of its list."""
    derived: bool = False
    """For a list or node, whether its IRI only repeats its name."""


Key = Callable[[_Part], Hashable]


def _iri(each: _Part) -> Hashable:
    return each.part.iri


def _own_iri(each: _Part) -> Hashable:
    return None if each.derived else each.part.iri


def _name(each: _Part) -> Hashable:
    return each.within, each.part.name


def _key(each: _Part) -> Hashable:
    return each.part.key if isinstance(each.part, Entity) else each.part.name


def _labels(each: _Part) -> Hashable:
    part = each.part
    kind = part.value_types if isinstance(part, PropertyDefinition) else ()
    return (each.within, kind, *sorted(part.labels.items())) if part.labels else None


def aligned(
    base: ProjectDefinition,
    stored: ProjectDefinition,
    given: ProjectDefinition,
    known: Mapping[str, str],
    *,
    is_rdf: bool,
) -> Sides:
    """`known` goes from IRIs of `base` to what they have become in `stored`, as far as that is on record."""
    # In a project file a new name makes a new IRI, so there the labels tell a renamed part from a new one.
    guesses: Sequence[Key] = () if is_rdf else (_labels,)
    matcher = _Matcher(stored, known)
    sides = (base, stored, given)
    for kind in ("ontologies", "classes", "properties"):
        parts = [[_Part(each) for each in getattr(side, kind)] for side in sides]
        matcher.match(parts, (_iri, _key, *(() if is_rdf else (_name,)), *guesses), is_node=False)
    by_name = (_own_iri, _name, _iri, *guesses)
    matcher.match([_roots(side) for side in sides], by_name, is_node=True)
    shared: tuple[Mapping[str, str], ...] = (matcher.of_base, {}, matcher.of_given)
    matcher.match(list(map(_nodes, sides, shared)), by_name, is_node=True)
    return Sides(
        _by_ontology_iri(with_iris(base, _changing(matcher.of_base))),
        _by_ontology_iri(stored),
        _by_ontology_iri(with_iris(given, _changing(matcher.of_given))),
        matcher.of_given,
        matcher.renamed,
    )


def by_ontology_name(definition: ProjectDefinition) -> ProjectDefinition:
    return _with_ontologies(definition, {each.iri: each.name for each in definition.ontologies})


class _Matcher:
    def __init__(self, stored: ProjectDefinition, known: Mapping[str, str]) -> None:
        self._shortcode = stored.shortcode
        self._known = known
        self.of_base: dict[str, str] = {}
        self.of_given: dict[str, str] = {}
        self.renamed: dict[str, str] = {}

    def match(self, sides: Sequence[Sequence[_Part]], keys: Sequence[Key], *, is_node: bool) -> None:
        base, stored, given = ({each.part.iri: each for each in side} for side in sides)
        taken = set(stored)

        def free(iri: str) -> str:
            """A renamed part may still hold the IRI that follows from its old name."""
            if iri in taken:
                iri = list_node_iri(self._shortcode, new_id()) if is_node else f"{iri}-{new_id()}"
            taken.add(iri)
            return iri

        kept = {iri: now for iri in base if (now := self._known.get(iri, "")) in stored}
        kept |= _paired(_without(base, kept), _without(stored, kept.values()), (_iri, _name))
        self.of_base |= {iri: kept.get(iri) or free(iri) for iri in base}
        earlier = _paired(given.values(), base.values(), keys)
        added_here = _paired(_without(given, earlier), _without(stored, kept.values()), keys)
        for iri, each in given.items():
            shared = self.of_base[earlier[iri]] if iri in earlier else added_here.get(iri) or free(iri)
            self.of_given[iri] = shared
            if (earlier.get(iri) or added_here.get(iri) or iri) != iri != shared and not each.derived:
                self.renamed[shared] = iri


def _paired(left: Iterable[_Part], right: Iterable[_Part], keys: Sequence[Key]) -> dict[str, str]:
    """Each key in turn pairs those that are left over, where just one on either side has it."""
    waiting = [{each.part.iri: each for each in side} for side in (left, right)]
    pairs = {}
    for key in keys:
        groups: dict[Hashable, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
        for index, side in enumerate(waiting if all(waiting) else ()):
            for iri, each in side.items():
                groups[key(each)][index].append(iri)
        for value, (ours, theirs) in groups.items():
            if value is not None and len(ours) == len(theirs) == 1:
                pairs[ours[0]] = theirs[0]
                del waiting[0][ours[0]], waiting[1][theirs[0]]
    return pairs


def _without(parts: Mapping[str, _Part], iris: Iterable[str]) -> list[_Part]:
    gone = set(iris)
    return [each for iri, each in parts.items() if iri not in gone]


def _roots(definition: ProjectDefinition) -> list[_Part]:
    code = definition.shortcode
    return [_Part(root, derived=root.iri == list_node_iri(code, root.name)) for root in definition.lists]


def _nodes(definition: ProjectDefinition, shared: Mapping[str, str]) -> list[_Part]:
    code = definition.shortcode
    return [
        _Part(node, shared.get(root.iri, root.iri), node.iri == list_node_iri(code, root.name, node.name))
        for root in definition.lists
        for node in root.nodes
    ]


def _changing(iris: Mapping[str, str]) -> dict[str, str]:
    return {old: new for old, new in iris.items() if old != new}


def _by_ontology_iri(definition: ProjectDefinition) -> ProjectDefinition:
    return _with_ontologies(definition, {each.name: each.iri for each in definition.ontologies})


def _with_ontologies(definition: ProjectDefinition, names: Mapping[str, str]) -> ProjectDefinition:
    return replace(
        definition,
        classes=tuple(replace(each, ontology=names[each.ontology]) for each in definition.classes),
        properties=tuple(replace(each, ontology=names[each.ontology]) for each in definition.properties),
    )
