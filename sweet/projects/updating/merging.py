"""The three-way merge of the file that was last loaded, the stored model and a new file."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

from ontology.builtins import RESOURCE
from ontology.checks.properties import fitting_elements
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    Named,
    ProjectDefinition,
    PropertyDefinition,
    Variant,
)
from ontology.differences import SETTINGS
from ontology.editing.inheritance import passed_down
from ontology.hierarchy import Hierarchy
from ontology.renaming import with_iris
from sweet.projects.updating.judging import Clash, Judge, Verdict, in_order
from sweet.projects.updating.list_merging import merged_lists
from sweet.projects.updating.matching import Sides, by_ontology_name

N = TypeVar("N", bound=Named)


@dataclass(frozen=True)
class Merged:
    after: ProjectDefinition
    clashes: tuple[Clash, ...]


def merge(sides: Sides, *, is_rdf: bool) -> Merged:
    """An ontology says nothing of a project's names or privacy, and little of what makes a good form."""
    judge = Judge(keeps_form_choices=is_rdf)
    three = (sides.base, sides.stored, sides.given)

    def merged(kind: str, how: Any = None) -> Any:
        base, ours, theirs = (_by_iri(getattr(side, kind)) for side in three)
        return tuple(judge.parts(base, ours, theirs, merge=how).values())

    after = replace(
        sides.stored,
        **judge.attributes((), *three, ("prefixes",) if is_rdf else SETTINGS),
        ontologies=merged("ontologies"),
        classes=merged("classes", partial(_merged_class, judge)),
        properties=merged("properties"),
        lists=merged_lists(sides, judge),
    )
    after = _with_restatements_in_line(after, sides)
    after = _with_fitting_widgets(_with_all_it_needs(after, sides, judge), sides, judge)
    return Merged(with_iris(by_ontology_name(after), sides.renamed), tuple(judge.clashes))


def _by_iri(parts: Iterable[N]) -> dict[str, N]:
    return {each.iri: each for each in parts}


def _fields(owner: ClassDefinition | None) -> dict[str, CardinalityDefinition]:
    return {each.property: each for each in owner.cardinalities} if owner else {}


def _merged_class(
    judge: Judge,
    subject: tuple[str, ...],
    base: ClassDefinition | None,
    ours: ClassDefinition,
    theirs: ClassDefinition,
) -> ClassDefinition:
    was, own, given = (_fields(each) for each in (base, ours, theirs))
    fields = judge.parts(was, own, given, within=subject)
    order = in_order(fields, list(was), list(own), list(given))
    return replace(judge.part(subject, base, ours, theirs), cardinalities=tuple(fields[iri] for iri in order))


def _with_restatements_in_line(after: ProjectDefinition, sides: Sides) -> ProjectDefinition:
    """A class restates an inherited field to hide or move it. That must not hold back the file's changes."""
    # `passed_down` expects to find each class in the earlier model too.
    earlier = replace(
        sides.stored, classes=tuple((_by_iri(after.classes) | _by_iri(sides.stored.classes)).values())
    )
    following = _by_iri(passed_down(earlier, after, RESOURCE).classes)
    given = _by_iri(sides.given.classes)

    def in_line(owner: ClassDefinition) -> ClassDefinition:
        stated, followed = _fields(given.get(owner.iri)), _fields(following[owner.iri])
        fields = (
            each if each.property in stated else followed.get(each.property) for each in owner.cardinalities
        )
        return replace(owner, cardinalities=tuple(each for each in fields if each))

    return replace(after, classes=tuple(map(in_line, after.classes)))


def _with_all_it_needs(after: ProjectDefinition, sides: Sides, judge: Judge) -> ProjectDefinition:
    """Brings back what one side has removed and a change on the other refers to."""
    grew = True
    while grew:
        grew, needed = False, set(_references(after))
        for kind in ("ontologies", "classes", "properties", "lists"):
            present, stored = _by_iri(getattr(after, kind)), _by_iri(getattr(sides.stored, kind))
            known = _by_iri(getattr(sides.given, kind)) | stored
            for iri in (each for each in known if each in needed and each not in present):
                judge.clashes.append(Clash((iri,), Verdict.KEPT if iri in stored else Verdict.RESTORED))
                more: dict[str, Any] = {kind: (*getattr(after, kind), known[iri])}
                after, grew = replace(after, **more), True
    return after


def _references(definition: ProjectDefinition) -> Iterator[str]:
    for prop in definition.properties:
        yield from (prop.ontology, prop.subject, *prop.parents, *prop.range_classes, *prop.range_lists)
    for owner in definition.classes:
        yield from (owner.ontology, *owner.parents)
        for each in owner.cardinalities:
            variant = each.variant or Variant()
            yield from (each.property, *(variant.range_classes or ()), *(variant.range_lists or ()))


def _with_fitting_widgets(after: ProjectDefinition, sides: Sides, judge: Judge) -> ProjectDefinition:
    """The widget may be one side's and the type, or the list's levels, the other's."""
    with_levels = _with_levels(after) - (_with_levels(sides.stored) & _with_levels(sides.given))
    given = _by_iri(sides.given.properties)

    def fits(prop: PropertyDefinition) -> bool:
        is_too_flat = prop.gui_element == "Radio" and with_levels.intersection(prop.range_lists)
        return prop.gui_element in fitting_elements(prop) and not is_too_flat

    def widget(subject: tuple[str, ...], prop: PropertyDefinition) -> Mapping[str, Any]:
        judge.clashes.append(Clash(subject, Verdict.MISFIT, "widget", ours=prop.gui_element))
        theirs = given.get(prop.iri, prop)
        if fits(replace(prop, gui_element=theirs.gui_element)):
            return {"gui_element": theirs.gui_element, "gui_attributes": theirs.gui_attributes}
        return {"gui_element": next(iter(fitting_elements(prop)), ""), "gui_attributes": {}}

    properties = tuple(
        each if fits(each) else replace(each, **widget((each.iri,), each)) for each in after.properties
    )
    shared = Hierarchy(replace(after, properties=properties)).properties

    def field(owner: ClassDefinition, each: CardinalityDefinition) -> CardinalityDefinition:
        if each.variant is None or each.property not in shared:
            return each
        prop = each.variant.applied_to(shared[each.property])
        if prop.gui_element in fitting_elements(prop):
            return each
        return replace(each, variant=replace(each.variant, **widget((owner.iri, prop.iri), prop)))

    classes = tuple(
        replace(owner, cardinalities=tuple(field(owner, each) for each in owner.cardinalities))
        for owner in after.classes
    )
    return replace(after, properties=properties, classes=classes)


def _with_levels(definition: ProjectDefinition) -> set[str]:
    return {root.iri for root in definition.lists if len(root.children) < len(root.nodes)}
