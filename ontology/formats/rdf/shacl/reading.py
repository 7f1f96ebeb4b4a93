"""Reading shapes: each target class becomes a type of record, and each path on it a field."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields as attributes
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    ProjectDefinition,
    PropertyDefinition,
    Variant,
)
from ontology.formats.project_json.limits import ENTITIES, UnreadableError
from ontology.formats.rdf.beside import with_lists
from ontology.formats.rdf.graph import (
    COMMENT,
    LABEL,
    SUBCLASS_OF,
    SUBPROPERTY_OF,
    Graph,
    is_blank,
    local_name,
)
from ontology.formats.rdf.leftovers import some_of
from ontology.formats.rdf.naming import Ontologies, label_from
from ontology.formats.rdf.shacl import layout
from ontology.formats.rdf.shacl.choices import Choices
from ontology.formats.rdf.shacl.demands import Demand, Demands
from ontology.formats.rdf.shacl.fields import Fields
from ontology.formats.rdf.shacl.targets import Targets
from ontology.formats.rdf.shacl.values import Values
from ontology.formats.rdf.vocabulary import SH, SKOS
from ontology.iris import KB, OWL, RDFS
from ontology.report import Report

_BUILT_IN = {each.iri for each in builtins.CLASSES}
_NO_CLASSES = {RDFS + "Resource", OWL + "Thing", *_BUILT_IN}


def recognises(graph: Graph) -> bool:
    return bool(graph.subjects(SH + "path") or graph.subjects(SH + "targetClass"))


def read(graph: Graph, report: Report, lists: Sequence[ListDefinition]) -> ProjectDefinition:
    """`lists` are the SKOS vocabularies in the set."""
    return with_lists(_Reader(graph, report, lists).definition(), lists, graph)


class _Reader:
    def __init__(self, graph: Graph, report: Report, lists: Sequence[ListDefinition]) -> None:
        self._graph = graph
        self._report = report
        self._targets = targets = Targets(graph)
        demands = self._gathered(Demands(graph, targets, Values(graph, targets, lists)))
        distinct = {id(each): each for own in demands.values() for each in own}
        self._choices = Choices(graph, distinct.values(), lists)
        fields = Fields(graph, report, targets, self._choices)
        resolved = {key: fields.resolved(each) for key, each in distinct.items()}
        self._orders = layout.orders(distinct.values())
        self._forms = {iri: [(each, resolved[id(each)]) for each in own] for iri, own in demands.items()}
        self._usual = _usual(resolved.values())
        self._ontologies = Ontologies(graph)

    def _gathered(self, demands: Demands) -> dict[str, list[Demand]]:
        """The target classes, those that their fields link to, and all below either in the vocabularies."""
        found: dict[str, list[Demand]] = {}
        seen: set[int] = set()
        queue = list(self._targets.shapes)
        for iri in queue:
            if iri in _BUILT_IN:
                # Sweet's own exports have shapes for these, which it knows already.
                demands.of(iri)
            if iri in found or iri in _NO_CLASSES or is_blank(iri):
                continue
            if len(found) > ENTITIES:
                raise UnreadableError(
                    _("The shapes name more than {limit:,} classes.").format(limit=ENTITIES)
                )
            found[iri] = demands.of(iri)
            for demand in (each for each in found[iri] if id(each) not in seen):
                seen.add(id(demand))
                queue += (each.target for each in demand.options if each.target and each.members is None)
            queue += self._graph.subjects(SUBCLASS_OF, iri)
        return found

    def definition(self) -> ProjectDefinition:
        targets, forms = self._targets, self._forms
        primary = layout.primary_classes(
            forms, [i for i in forms if i in targets.shapes and i not in targets.nested]
        )
        linked = {iri for form in forms.values() for _demand, prop in form for iri in prop.range_classes}
        above = {each for iri in forms for each in targets.ancestors(iri)}
        embedded = targets.nested | {
            iri for iri in forms.keys() & linked - primary - above if layout.is_part(forms[iri])
        }
        classes = tuple(
            replace(self._class(iri), primary=iri in primary, embedded=iri in embedded) for iri in forms
        )
        properties = tuple(
            self._property(each) for each in self._usual.values() if not each.iri.startswith(KB)
        )
        self._tell_limits()
        return ProjectDefinition(
            shortcode="",
            shortname="",
            profile="plain",
            ontologies=self._ontologies.definitions,
            classes=classes,
            properties=properties,
            lists=tuple(self._choices.lists.values()),
        )

    def _class(self, iri: str) -> ClassDefinition:
        graph, shapes = self._graph, self._targets.shapes.get(iri, [])
        ontology, name = self._ontologies.name(iri)
        parents = self._parents(iri)
        own = [each for each in shapes if self._targets.classes_of(each) == [iri]]
        # "Person shape" is the name of a shape, and none for the records.
        names = [graph.texts(each, SH + "name", LABEL) for each in (iri, *own)]
        names = [each for each in names if each is names[0] or "shape" not in " ".join(each.values()).lower()]
        comments = [
            graph.texts(each, COMMENT, SKOS + "definition", SH + "description") for each in (iri, *own)
        ]
        fallback = (
            label_from(iri).removesuffix(" shape") if iri in self._targets.untargeted else label_from(iri)
        )
        return ClassDefinition(
            iri=iri,
            name=name,
            ontology=ontology,
            labels=next(filter(None, names), {"": fallback}),
            comments=next(filter(None, comments), {}),
            parents=parents,
            cardinalities=self._cardinalities(iri, [each for each in parents if each in self._forms]),
            place=", ".join(filter(None, (graph.file_of(next(iter(shapes), iri)), local_name(iri)[:200]))),
        )

    def _parents(self, iri: str) -> tuple[str, ...]:
        """A parent outside the model has none of it above: all below a class of the model are in it."""
        parents = [each for each in self._targets.parents(iri) if not self._targets.is_a(each, iri)]
        is_anchored = any(each in self._forms or each in _BUILT_IN for each in parents)
        return tuple(parents) if is_anchored else (builtins.RESOURCE, *parents)

    def _cardinalities(self, iri: str, parents: Sequence[str]) -> tuple[CardinalityDefinition, ...]:
        """Those that the class does not have just as all its parents do."""
        inherited: dict[str, list[Demand]] = {}
        for demand, _prop in (field for parent in parents for field in self._forms[parent]):
            inherited.setdefault(demand.path, []).append(demand)
        own = [
            (demand, prop)
            for demand, prop in self._forms[iri]
            if not (above := inherited.get(demand.path)) or above.count(demand) < len(above)
        ]
        return tuple(self._cardinality(iri, demand, prop) for demand, prop in layout.arranged(own))

    def _cardinality(self, iri: str, demand: Demand, prop: PropertyDefinition) -> CardinalityDefinition:
        usual = self._usual[prop.iri]
        names = (each.name for each in attributes(Variant))
        differences = {
            name: getattr(prop, name) for name in names if getattr(prop, name) != getattr(usual, name)
        }
        is_single = "boolean" in (prop.value_type, usual.value_type) and demand.max != 0
        return CardinalityDefinition(
            property=prop.iri,
            min=demand.min,
            max=1 if is_single else demand.max,
            order=self._orders.get(demand.position),
            hidden=demand.hidden or demand.max == 0,
            group=demand.group,
            variant=Variant(**differences) if differences and not prop.iri.startswith(KB) else None,
            place=f"{demand.file}, {local_name(iri)[:200]}, {local_name(prop.iri)[:200]}",
        )

    def _property(self, prop: PropertyDefinition) -> PropertyDefinition:
        # In Sweet a sub-property takes the place of its parent in a class. In SHACL both stand side by side.
        outside = (
            each
            for each in self._graph.iris(prop.iri, SUBPROPERTY_OF)
            if each not in self._usual and each not in self._forms and not each.startswith(KB)
        )
        ontology, name = self._ontologies.name(prop.iri)
        root = builtins.HAS_LINK_TO if prop.range_classes else builtins.HAS_VALUE
        return replace(prop, name=name, ontology=ontology, parents=(root, *outside))

    def _tell_limits(self) -> None:
        graph = self._graph
        if names := [local_name(each) for each in self._targets.untargeted]:
            message = _("These shapes name no class, so their records get the shape as their type: {names}.")
            self._report.warn("", message.format(names=some_of(names)))
        closed = [
            local_name(iri)
            for iri, shapes in self._targets.shapes.items()
            for shape in shapes
            if graph.flag(shape, SH + "closed") and not self._allows_label(shape)
        ]
        if closed:
            message = _(
                "Every record is published with an rdfs:label, which the closed shapes of {names} forbid."
            )
            self._report.warn("", message.format(names=some_of(closed)))
        for shape in graph.subjects(SH + "deactivated"):
            if graph.flag(shape, SH + "deactivated"):
                graph.leave_out(shape, _("shapes that are deactivated"))

    def _allows_label(self, shape: str) -> bool:
        graph = self._graph
        return LABEL in graph.members(shape, SH + "ignoredProperties") or any(
            graph.has(each, SH + "path", LABEL) for each in graph.nodes(shape, SH + "property")
        )


def _usual(resolved: Iterable[PropertyDefinition]) -> Mapping[str, PropertyDefinition]:
    """Each property as most classes have it. Never as a boolean if it need not be: that allows one value."""
    versions: dict[str, list[PropertyDefinition]] = {}
    for prop in resolved:
        versions.setdefault(prop.iri, []).append(prop)
    return {
        iri: max(own[:100], key=lambda prop: (prop.value_type != "boolean", own.count(prop)))
        for iri, own in versions.items()
    }
