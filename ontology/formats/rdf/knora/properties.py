"""A Knora property: its super-properties, what it holds, and its widget."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal, InvalidOperation

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.checks.properties import fitting_elements
from ontology.definition import ListDefinition, PropertyDefinition
from ontology.formats.rdf.annotations import is_annotated
from ontology.formats.rdf.graph import SUBPROPERTY_OF, Graph, local_name
from ontology.formats.rdf.knora.sorting import OBJECT, SUBJECT
from ontology.gui import GUI_ELEMENTS, GuiError, parse_attribute
from ontology.iris import KB, SALSAH_GUI
from ontology.report import Report
from ontology.texts import did_you_mean
from ontology.values import VALUE_TYPES

_TYPES = {KB + each.knora_class: name for name, each in VALUE_TYPES.items() if name != "richtext"}
_BUILT_IN = {each.iri: each for each in builtins.PROPERTIES}
_CLASSES = {each.iri for each in builtins.CLASSES}
_HIGHER_UP = 50


class Properties:
    """`refused` gathers those whose fault has been reported, and `plain` those without a GUI element."""

    def __init__(
        self, graph: Graph, report: Report, own: Sequence[str], lists: Sequence[ListDefinition]
    ) -> None:
        self._graph = graph
        self._report = report
        self._own = set(own)
        self._roots = {node.iri: root for root in lists for node in (root, *root.nodes)}
        self.refused: set[str] = set()
        self.plain: list[str] = []

    def read(self, prop: PropertyDefinition) -> PropertyDefinition:
        """Completes a property that has its names and texts."""
        graph = self._graph
        attributes = self._attributes(prop)
        prop = self._typed(prop, [value for name, value in attributes if name == "hlist"])
        parents = graph.iris(prop.iri, SUBPROPERTY_OF)
        if not any(each in self._own or each in _BUILT_IN for each in parents):
            parents.insert(0, builtins.HAS_LINK_TO if prop.range_classes else builtins.HAS_VALUE)
        prop = replace(prop, parents=tuple(parents), subject=graph.node(prop.iri, SUBJECT) or "")
        return self._with_widget(prop, attributes) if prop.value_types else prop

    def _attributes(self, prop: PropertyDefinition) -> list[tuple[str, str]]:
        found = []
        for literal in self._graph.literals(prop.iri, SALSAH_GUI + "guiAttribute"):
            try:
                name, value = parse_attribute(literal.value)
                found.append((name.lower(), value))
            except GuiError as error:
                self._report.error(prop.place, str(error))
        return found

    def _typed(self, prop: PropertyDefinition, lists: list[str]) -> PropertyDefinition:
        target, giver = self._object(prop.iri)
        if not target:
            return self._refuse(prop, _("There is no objectClassConstraint. Name a value type or a class."))
        if giver != prop.iri and not is_annotated(self._graph, prop.iri):
            message = _('There is no objectClassConstraint, so that of "{parent}" is used.')
            self._report.warn(prop.place, message.format(parent=local_name(giver)))
        if _TYPES.get(target) == "list":
            return self._with_lists(prop, lists)
        if target in _TYPES or (target.startswith(KB) and target.endswith("FileValue")):
            return replace(prop, value_type=_TYPES.get(target, "file"))
        if target.startswith(KB) and target not in _CLASSES:
            message = _('"{name}" is neither a value type nor a class.').format(name=local_name(target)[:200])
            return self._refuse(prop, message + did_you_mean(local_name(target), map(local_name, _TYPES)))
        return replace(prop, range_classes=(target,))

    def _object(self, iri: str) -> tuple[str, str]:
        """The object class, and the property that gives it: this one, or the nearest above."""
        for _step in range(_HIGHER_UP):
            if built_in := _BUILT_IN.get(iri):
                values = (KB + VALUE_TYPES[each].knora_class for each in built_in.value_types)
                return next(iter((*built_in.range_classes, *values)), ""), iri
            if target := self._graph.node(iri, OBJECT):
                return target, iri
            parents = self._graph.iris(iri, SUBPROPERTY_OF)
            iri = next((each for each in parents if each in self._own or each in _BUILT_IN), "")
        return "", ""

    def _with_lists(self, prop: PropertyDefinition, lists: list[str]) -> PropertyDefinition:
        if not lists:
            return self._refuse(prop, _('A ListValue needs its list, as the guiAttribute "hlist=<IRI>".'))
        roots: dict[str, None] = {}
        for iri in (each.strip("<> ") for each in lists):
            if iri not in self._roots:
                message = _("The list {iri} is not among the files. Give the file that holds it too.")
                return self._refuse(prop, message.format(iri=iri[:200]))
            roots[self._roots[iri].iri] = None
            if self._roots[iri].iri != iri:
                message = _('"hlist" names a node within the list "{name}", so the whole list is offered.')
                self._report.warn(prop.place, message.format(name=self._roots[iri].name))
        return replace(prop, range_lists=tuple(roots))

    def _refuse(self, prop: PropertyDefinition, message: str) -> PropertyDefinition:
        if not is_annotated(self._graph, prop.iri):
            self._report.error(prop.place, message)
            self.refused.add(prop.iri)
        return prop

    def _with_widget(self, prop: PropertyDefinition, attributes: list[tuple[str, str]]) -> PropertyDefinition:
        given = next(iter(self._graph.objects(prop.iri, SALSAH_GUI + "guiElement")), "")
        name = local_name(given if isinstance(given, str) else given.value)
        name = next((each for each in GUI_ELEMENTS if each.lower() == name.lower()), name)
        if prop.value_type == "text" and name == "Richtext":
            prop = replace(prop, value_type="richtext")
        element = self._fitting(prop, name)
        values = {key: value for key, value in attributes if key != "hlist"}
        # -1 means "no maximum", unless the minimum shows that negative numbers are meant.
        with suppress(InvalidOperation):
            if values.get("max") == "-1" and Decimal(values.get("min", "0")) >= -1:
                del values["max"]
        if element == "Slider" and not values.keys() >= {"min", "max"}:
            element = fitting_elements(prop)[0]
            self._warn(prop, _("A slider needs both its ends, so {default} is used.").format(default=element))
        for key in list(values):
            try:
                GUI_ELEMENTS[element].definition(key)
            except GuiError as error:
                self._warn(prop, _("{cause} It is ignored.").format(cause=error))
                del values[key]
        return replace(prop, gui_element=element, gui_attributes=values)

    def _fitting(self, prop: PropertyDefinition, name: str) -> str:
        fitting = fitting_elements(prop)
        roots = (self._roots[iri] for iri in prop.range_lists)
        if name == "Radio" and any(len(root.children) < len(root.nodes) for root in roots):
            self._warn(prop, _("Radio buttons cannot show a list with levels, so List is used."))
            return "List"
        if name in fitting:
            return name
        if not name:
            self.plain.append(prop.name)
        elif name in GUI_ELEMENTS:
            message = _('"{name}" does not fit this type, so {default} is used.')
            self._warn(prop, message.format(name=name, default=fitting[0]))
        else:
            message = _('"{name}" is no GUI element, so {default} is used.')
            self._warn(
                prop, message.format(name=name[:80], default=fitting[0]) + did_you_mean(name, GUI_ELEMENTS)
            )
        return fitting[0]

    def _warn(self, prop: PropertyDefinition, message: str) -> None:
        if not is_annotated(self._graph, prop.iri):
            self._report.warn(prop.place, message)
