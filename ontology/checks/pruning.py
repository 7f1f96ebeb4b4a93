"""Running all checks, and cutting a model down to what passes them."""

from collections.abc import Callable, Collection, Iterable

from django.utils.translation import gettext as _

from ontology.checks import cardinalities, lineage, names, people, properties, removal
from ontology.checks.faults import Fault, Places
from ontology.definition import Entity, ListDefinition, OntologyDefinition, ProjectDefinition
from ontology.report import Report

# Each check may rely on what the ones before it have cleared away: no duplicates, then no cycles, and so on.
_CHECKS: tuple[Callable[[ProjectDefinition], Iterable[Fault]], ...] = (
    names.malformed,
    lineage.parent_faults,
    lineage.list_faults,
    properties.property_faults,
    cardinalities.cardinality_faults,
    cardinalities.inheritance_faults,
    properties.variant_faults,
    people.people_faults,
)


def check(definition: ProjectDefinition) -> Report:
    """Everything that is wrong with a model. Only one without errors may be stored."""
    report = Report()
    prune(definition, report)
    return report


def prune(
    definition: ProjectDefinition,
    report: Report,
    *,
    invalid: Collection[str] = (),
    places: Places | None = None,
) -> ProjectDefinition | None:
    """Add every fault to `report`, and return the valid remainder: None if the project itself is faulty.

    `invalid` holds the IRIs of parts that a reader has already refused and reported. They stay in
    `definition`, so that their other faults are found and references to them are not called unknown.
    What goes only because something else went is named in a warning.
    """
    places = places or {}
    fatal = list(names.project_faults(definition))
    for fault in fatal:
        report.error(fault.place(places), fault.message)
    remainder = _Round(report, report.error, places, invalid).run(definition)
    # A loss can expose new faults: without its parent, a class may no longer be the subject of its fields.
    while remainder != definition:
        definition, remainder = remainder, _Round(report, report.warn, places, ()).run(remainder)
    if fatal:
        return None
    report.warnings.extend(names.unconventional(remainder, places.get(("", "name", "shortname"), "")))
    report.warnings.extend(cardinalities.required_link_cycles(remainder))
    return remainder


class _Round:
    """One pass of all checks. A faulty class or property stays to the end, so all its faults are told."""

    def __init__(
        self, report: Report, tell: Callable[[str, str], None], places: Places, invalid: Collection[str]
    ) -> None:
        self._report = report
        self._tell = tell
        self._places = places
        self._refused = frozenset(invalid)
        self._invalid = set(invalid)

    def run(self, definition: ProjectDefinition) -> ProjectDefinition:
        duplicates = list(names.duplicates(definition))
        for fault in duplicates:
            self._tell(fault.place(self._places), fault.message)
        definition = removal.without(definition, duplicates)
        for find_faults in _CHECKS:
            if faults := [fault for fault in find_faults(definition) if self._note(fault)]:
                definition = removal.without(definition, faults)
        for entity in removal.unsupported(definition):
            if entity.iri not in self._invalid:
                self._invalid.add(entity.iri)
                message = _('"{name}" is left out: none of its parents or none of its ranges is valid.')
                self._report.warn(entity.place, message.format(name=entity.key))
        losses = list(removal.consequences(definition, self._invalid))
        for fault in losses:
            if fault.message:
                self._report.warn(fault.place(self._places), fault.message)
        return removal.without(definition, losses)

    def _note(self, fault: Fault) -> bool:
        """Tell of a fault, and say whether its part goes at once."""
        part = fault.part
        if isinstance(part, Entity | OntologyDefinition | ListDefinition) and not removal.is_partial(fault):
            # A part that its reader refused lacks a parent or a type, and the reader has said why.
            if fault.facet or part.iri not in self._refused:
                self._tell(fault.place(self._places), fault.message)
            self._invalid.add(part.iri)
            return False
        self._tell(fault.place(self._places), fault.message)
        return True
