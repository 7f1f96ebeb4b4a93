"""A Knora class: its superclasses, and the restrictions that are its cardinalities."""

from collections.abc import Collection
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.definition import CardinalityDefinition, ClassDefinition
from ontology.formats.rdf.graph import SUBCLASS_OF, Graph, is_blank, local_name
from ontology.formats.rdf.knora.spelling import KNORA
from ontology.iris import KB, OWL, RDFS, SALSAH_GUI
from ontology.report import Report

_FIELDS = {each.iri for each in builtins.PROPERTIES}
_TWINS = {each.iri + "Value" for each in builtins.PROPERTIES if each.range_classes}
_NUMBERS = (OWL + "cardinality", OWL + "minCardinality", OWL + "maxCardinality")
_ORDER = SALSAH_GUI + "guiOrder"


def read_class(
    named: ClassDefinition, graph: Graph, report: Report, own: Collection[str], no_fields: Collection[str]
) -> ClassDefinition:
    """Completes a class that has its names and texts. `own` are the classes of the set."""
    above = graph.nodes(named.iri, SUBCLASS_OF)
    restrictions = [each for each in above if graph.has(each, OWL + "onProperty")]
    parents = [each for each in above if not is_blank(each) and each not in restrictions]
    for parent in parents:
        if parent.startswith(KNORA) and not parent.startswith(KB) and parent not in own:
            message = _("The superclass {iri} is not among the files. Give its ontology too.")
            report.error(named.place, message.format(iri=parent[:200]))
    if not any(each in own or each.startswith(KB) for each in parents):
        parents.insert(0, builtins.RESOURCE)
    found: dict[str, CardinalityDefinition] = {}
    for node in restrictions:
        prop = graph.node(node, OWL + "onProperty") or ""
        if prop in no_fields or prop in _TWINS or graph.flag(node, KB + "isInherited"):
            graph.settle(node)
        elif prop == RDFS + "label" or (prop.startswith(KB) and prop not in _FIELDS):
            graph.leave_out(node, _("restrictions on what Sweet keeps of every record by itself"))
        elif not any(graph.has(node, each) for each in _NUMBERS):
            graph.leave_out(node, _("restrictions that are no cardinalities"))
        elif cardinality := _cardinality(
            graph, node, prop, f"{named.place}, {local_name(prop)[:200]}", report
        ):
            found[prop] = _both(found.get(prop, cardinality), cardinality)
    return replace(named, parents=tuple(parents), cardinalities=tuple(found.values()), primary=True)


def _cardinality(
    graph: Graph, node: str, prop: str, place: str, report: Report
) -> CardinalityDefinition | None:
    for predicate in (*_NUMBERS, _ORDER):
        number = graph.integer(node, predicate)
        if graph.has(node, predicate) and (number is None or number < 0):
            message = _('"{name}" is a whole number from 0 up, not "{given}".')
            report.error(
                place, message.format(name=local_name(predicate), given=graph.string(node, predicate)[:80])
            )
            graph.settle(node)
            return None
    exact, low, high = (graph.integer(node, each) for each in _NUMBERS)
    if exact is not None:
        low = high = exact
    return CardinalityDefinition(
        property=prop, min=low or 0, max=high, order=graph.integer(node, _ORDER), place=place
    )


def _both(first: CardinalityDefinition, second: CardinalityDefinition) -> CardinalityDefinition:
    """A range such as 2 to 5 takes two restrictions."""
    return replace(
        first,
        min=max(first.min, second.min),
        max=min((each for each in (first.max, second.max) if each is not None), default=None),
        order=second.order if first.order is None else first.order,
    )
