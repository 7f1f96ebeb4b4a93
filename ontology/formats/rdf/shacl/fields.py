"""Turns what a class asks of a property into a value type or ranges, a widget and constraints."""

import re
from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.constraints import unusable
from ontology.definition import PropertyDefinition
from ontology.formats.rdf.annotations import is_annotated
from ontology.formats.rdf.datatypes import ADDRESS, TEXT, Kind, is_datatype, kind_of
from ontology.formats.rdf.graph import COMMENT, LABEL, Graph, Text, local_name
from ontology.formats.rdf.naming import label_from
from ontology.formats.rdf.shacl.choices import Choices, Members, members_of
from ontology.formats.rdf.shacl.demands import Demand
from ontology.formats.rdf.shacl.options import BLANK, IRI, LITERAL, Option
from ontology.formats.rdf.shacl.targets import Targets
from ontology.formats.rdf.vocabulary import SKOS
from ontology.iris import RDF, RDFS, XSD
from ontology.report import Report
from ontology.texts import Texts

_PULLDOWN_NODES = 30
_ONE_LINE = 255
_DATES = tuple(XSD + name for name in ("date", "gYearMonth", "gYear"))
_STRINGS = {XSD + "string", RDF + "langString"}
# Shapes often ask only for "a literal". The name of the property then has to tell what is meant.
_DATE_NAMES = re.compile(r"(?i)^date\b|\bdate$|^(issued|modified|created|available)$")
_PROSE_NAMES = re.compile(r"(?i)\b(description|abstract|comment|definition|notes?|summary)$")


class Fields:
    def __init__(self, graph: Graph, report: Report, targets: Targets, choices: Choices) -> None:
        self._graph = graph
        self._report = report
        self._targets = targets
        self._choices = choices

    def resolved(self, demand: Demand) -> PropertyDefinition:
        """The property as this demand would have it. It has yet to be named and placed."""
        graph, path = self._graph, demand.path
        labels, comments = graph.texts(path, LABEL), graph.texts(path, COMMENT, SKOS + "definition")
        prop = PropertyDefinition(
            iri=path,
            name="",
            labels=_filled(demand.labels, labels) or {"": label_from(path)},
            comments=_filled(demand.comments, comments),
            place=f"{demand.file}, {local_name(path)[:200]}",
        )
        if not demand.options and not is_annotated(graph, path):
            self._report.warn(
                prop.place, _("No value can satisfy all shapes of this field. It takes any text.")
            )
        members = members_of(demand)
        classes = self._classes(demand.options)
        if members and all(isinstance(each, Text) and each.datatype == XSD + "boolean" for each in members):
            return replace(prop, value_type="boolean", gui_element="Checkbox")
        if classes or members:
            return self._with_ranges(prop, classes, members)
        options = demand.options or [Option()]
        if all(each.kinds == {BLANK} for each in options):
            self._report.warn(
                prop.place, _("The shapes ask for a blank node here, but Sweet publishes IRIs.")
            )
        option = next((each for each in options if each.datatype), options[0])
        kind = self._kind(path, option, [each.datatype for each in options if each.datatype])
        prop = replace(prop, value_type=kind.value_type, gui_element=kind.gui_element, datatype=kind.datatype)
        prop = self._with_constraints(prop, option, options)
        return replace(prop, gui_element="Textarea") if _is_long(prop, demand) else prop

    def _classes(self, options: Sequence[Option]) -> tuple[str, ...]:
        """Without those that lie below another of them."""
        named = dict.fromkeys(each.target for each in options if each.target and each.members is None)
        above, is_a = self._targets.ancestors, self._targets.is_a
        return tuple(iri for iri in named if not any(a in named and not is_a(a, iri) for a in above(iri)))

    def _with_ranges(
        self, prop: PropertyDefinition, classes: tuple[str, ...], members: Members
    ) -> PropertyDefinition:
        lists = self._choices.range_of(members)
        roots = [self._choices.lists[iri] for iri in lists]
        is_short = len(roots) == 1 and len(roots[0].children) == len(roots[0].nodes) <= _PULLDOWN_NODES
        datatypes = {each.datatype for each in members if isinstance(each, Text)}
        if len(datatypes) > 1 or RDF + "langString" in datatypes:
            message = _("The choices have languages, or several datatypes. They are published as plain text.")
            self._report.warn(prop.place, message)
            datatypes = {XSD + "string"}
        return replace(
            prop,
            range_classes=classes,
            range_lists=lists,
            gui_element="Searchbox" if classes else "Pulldown" if is_short else "List",
            datatype=datatypes.pop() if datatypes else "",
        )

    def _kind(self, path: str, option: Option, datatypes: Sequence[str]) -> Kind:
        if datatypes:
            return _of_datatypes(datatypes)
        if LITERAL not in option.kinds:
            return ADDRESS
        if option.bound_type:
            kind = kind_of(option.bound_type)
            # A whole number as a bound does not make the values whole.
            return kind_of(XSD + "decimal") if kind.value_type == "integer" else kind
        ranges = self._graph.iris(path, RDFS + "range")
        if declared := [each for each in ranges if is_datatype(each) and each != RDFS + "Literal"]:
            return _of_datatypes(declared)
        if IRI in option.kinds and ranges and RDFS + "Literal" not in ranges:
            return ADDRESS
        if _DATE_NAMES.search(label_from(path)) and option == Option(kinds=option.kinds):
            return Kind("date", "Date")
        return TEXT

    def _with_constraints(
        self, prop: PropertyDefinition, option: Option, options: Sequence[Option]
    ) -> PropertyDefinition:
        """The field follows one alternative, joined with those that differ from it only in their pattern."""
        alike = [each for each in options if replace(each, patterns=()) == replace(option, patterns=())]
        constraints = {**option.bounds, **_pattern([each.patterns for each in alike])}
        prop = replace(prop, constraints=constraints)
        faults = dict(unusable(prop))
        for cause in faults.values():
            self._report.warn(prop.place, _("{cause} It is ignored.").format(cause=cause))
        return replace(
            prop, constraints={key: each for key, each in constraints.items() if key not in faults}
        )


def _filled(own: Texts, general: Texts) -> Texts:
    """The vocabulary adds other languages, unless the shape's text has none and so stands for all."""
    return own if "" in own else {**{code: text for code, text in general.items() if code or not own}, **own}


def _of_datatypes(datatypes: Sequence[str]) -> Kind:
    """The first, unless one value type can serve several of them."""
    first = kind_of(datatypes[0])
    if first.value_type in ("date", "time") and (dates := [each for each in _DATES if each in datatypes]):
        return Kind("date", "Date", "" if len(dates) == len(_DATES) else dates[0])
    if datatypes[0] in _STRINGS and _STRINGS.issubset(datatypes):
        return TEXT
    return (
        kind_of(XSD + "decimal") if first.value_type == "integer" and XSD + "decimal" in datatypes else first
    )


def _pattern(alternatives: Sequence[Sequence[tuple[str, str]]]) -> dict[str, str]:
    """One pattern that asks for all those of any one alternative."""
    if not all(alternatives):
        return {}
    if len(alternatives) == 1 and len(alternatives[0]) == 1:
        pattern, flags = alternatives[0][0]
        return {"pattern": pattern} | ({"flags": flags} if flags else {})
    branches = ("".join(rf"(?=[\s\S]*?{_flagged(*each)})" for each in patterns) for patterns in alternatives)
    return {"pattern": f"^(?:{'|'.join(branches)})"}


def _flagged(pattern: str, flags: str) -> str:
    inline = "".join(flag for flag in "imsx" if flag in flags)
    return f"(?{inline}:{re.escape(pattern) if 'q' in flags else pattern})"


def _is_long(prop: PropertyDefinition, demand: Demand) -> bool:
    if prop.value_type != "text" or demand.is_long is not None:
        return prop.value_type == "text" and bool(demand.is_long)
    if "max_length" in prop.constraints:
        return int(prop.constraints["max_length"]) > _ONE_LINE
    return "pattern" not in prop.constraints and bool(_PROSE_NAMES.search(label_from(prop.iri)))
