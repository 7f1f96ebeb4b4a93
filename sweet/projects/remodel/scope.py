"""Cuts a changed model down to what the checks have to see. The rest is stored, and so known to be sound."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from ontology.definition import ClassDefinition, ListDefinition, ProjectDefinition
from ontology.differences import Differences


def worth_checking(differences: Differences) -> ProjectDefinition:
    """It has a fault if the whole has one, apart from names and IRIs that are given twice."""
    after = differences.after
    if "profile" in differences.settings:
        return after
    return replace(after, classes=_classes(differences), lists=tuple(_lists(differences)))


def _lists(differences: Differences) -> Iterator[ListDefinition]:
    before = {root.iri: root for root in differences.before.lists}
    for root in differences.after.lists:
        yield replace(root, children=(), nodes=()) if root == before.get(root.iri) else root


def _classes(differences: Differences) -> tuple[ClassDefinition, ...]:
    classes = differences.after.classes
    for was, now in differences.properties:
        if was and (not now or (was.iri, was.parents, was.subject) != (now.iri, now.parents, now.subject)):
            return classes
        if now and not was and any(now.iri in each.parents for each in differences.before.properties):
            return classes
    children = defaultdict(list)
    for each in classes:
        for parent in each.parents:
            children[parent].append(each.iri)
    wanted = {new.iri for _old, new in differences.classes if new}
    reshaped = (
        each.iri
        for old, new in differences.classes
        if not (old and new)
        or (old.iri, old.parents, old.cardinalities) != (new.iri, new.parents, new.cardinalities)
        for each in (old, new)
        if each
    )
    wanted |= _reached(reshaped, children)

    altered = {new.iri for _old, new in differences.properties if new}
    for prop in differences.after.properties:
        wanted.update((*prop.range_classes, prop.subject, f"{prop.iri}Value"))
    for each in classes:
        for field in each.cardinalities:
            if field.variant or field.property in altered:
                wanted.update((each.iri, *((field.variant and field.variant.range_classes) or ())))
    wanted = _reached(wanted, {each.iri: each.parents for each in classes})
    return tuple(each for each in classes if each.iri in wanted)


def _reached(start: Iterable[str], onward: Mapping[str, Iterable[str]]) -> set[str]:
    found: set[str] = set()
    waiting = list(start)
    while waiting:
        if (iri := waiting.pop()) not in found:
            found.add(iri)
            waiting.extend(onward.get(iri, ()))
    return found
