"""Example queries in a project's own terms and profile. They ask for what the reader's records do hold."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.models import Profile
from ontology.schema import SchemaClass, SchemaProperty
from ontology.texts import Texts, pick
from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.resources.queries import Record, read_records
from sweet.resources.queries.tallies import tally_of
from sweet.resources.visibility import visible_resources
from sweet.web.sparql.spelling import Prefixes
from workflow.access import Access

_SAMPLED_TYPES = 6
_SAMPLED_RECORDS = 5
_COLUMNS = 3
_SIMPLE = frozenset({"text", "date", "integer", "decimal", "boolean", "uri"})


@dataclass(frozen=True)
class Example:
    title: str
    query: str


@dataclass(frozen=True)
class _Use:
    """A record with values of one type in one property."""

    record: Record
    prop: SchemaProperty
    type: str


def examples_for(access: Access) -> list[Example]:
    prefixes, records = Prefixes(access.schema), _sample(access)
    writer = _Writer(prefixes, is_knora=access.project.profile == Profile.KNORA)
    found = [
        *(writer.about_records(records) if records else ()),
        writer.model(access.schema.primary_classes()),
    ]
    return [Example(each.title, prefixes.declared(each.query)) for each in found]


def _sample(access: Access) -> list[Record]:
    """A few records of each of the commonest types, those of the commonest first."""
    resources = visible_resources(access).select_related("owner").order_by("sort_key", "pk")
    commonest = sorted(tally_of(access, None).by_class.items(), key=lambda pair: (-pair[1], pair[0]))
    some = (
        resources.filter(resource_class=pk)[:_SAMPLED_RECORDS] for pk, _count in commonest[:_SAMPLED_TYPES]
    )
    return read_records(access, [each for several in some for each in several])


@dataclass(frozen=True)
class _Writer:
    prefixes: Prefixes
    is_knora: bool

    def about_records(self, records: Sequence[Record]) -> Iterator[Example]:
        uses = [
            _Use(record, field.prop, value.type)
            for record in records
            for field, values in record.values.items()
            for value in values
            if value.uuid not in record.embedded and _is_labelled(record, value)
        ]
        first = records[0]
        yield self._counts()
        yield self._listing(first.resource_class, uses)
        if word := max(re.findall(r"[A-Za-z]+", first.resource.label), key=len, default=""):
            yield self._search(word.lower())
        for kind, write in (("link", self._links), ("list", self._terms), ("date", self._dates)):
            if use := next((each for each in uses if each.type == kind), None):
                yield write(use)
        yield self._whole(first)

    def model(self, classes: Sequence[SchemaClass]) -> Example:
        language = _language(classes[0].definition.labels) if classes else ""
        return Example(
            _("The types of the model"),
            "SELECT ?type ?label ?parent WHERE {\n  ?type a owl:Class .\n"
            f'  OPTIONAL {{ ?type rdfs:label ?label FILTER(LANG(?label) IN ("{language}", "")) }}\n'
            "  OPTIONAL { ?type rdfs:subClassOf ?parent FILTER(isIRI(?parent)) }\n}\nORDER BY ?label",
        )

    def _counts(self) -> Example:
        return Example(
            _("How many records each type has"),
            "SELECT ?type (COUNT(?record) AS ?records) WHERE {\n  ?status sweet:record ?record .\n"
            "  ?record a ?type .\n}\nGROUP BY ?type\nORDER BY DESC(?records)",
        )

    def _listing(self, resource_class: SchemaClass, uses: Sequence[_Use]) -> Example:
        held = (
            each.prop
            for each in uses
            if each.record.resource_class is resource_class and each.type in _SIMPLE
        )
        columns = dict(list({_variable(each): each for each in held}.items())[:_COLUMNS])
        lines = "".join(
            f"  OPTIONAL {{ ?record {self._path(prop, 'valueHasString')} {name} }}\n"
            for name, prop in columns.items()
        )
        return Example(
            _("{type}: a table of the records").format(type=resource_class.label),
            f"SELECT {' '.join(['?record ?label', *columns])} WHERE {{\n"
            f"  ?record a {self.prefixes.short(resource_class.iri)} ; rdfs:label ?label .\n{lines}}}\n"
            "ORDER BY ?label\nLIMIT 100",
        )

    def _search(self, word: str) -> Example:
        return Example(
            _("Labels that contain “{word}”").format(word=word),
            "SELECT ?record ?label WHERE {\n  ?status sweet:record ?record .\n  ?record rdfs:label ?label .\n"
            f'  FILTER(CONTAINS(LCASE(?label), "{word}"))\n}}\nLIMIT 100',
        )

    def _links(self, use: _Use) -> Example:
        return Example(
            _("{field}: the records that are linked most").format(field=use.prop.label),
            "SELECT ?target ?label (COUNT(?record) AS ?records) WHERE {\n"
            f"  ?record {self.prefixes.short(use.prop.iri)} ?target .\n  ?target rdfs:label ?label .\n}}\n"
            "GROUP BY ?target ?label\nORDER BY DESC(?records)\nLIMIT 100",
        )

    def _terms(self, use: _Use) -> Example:
        roots = (use.record.context.lists.by_iri[iri] for iri in use.prop.definition.range_lists)
        language = next(
            (_language(term.definition.labels) for each in roots for term in each.terms.values()), ""
        )
        return Example(
            _("{field}: how often each term is used").format(field=use.prop.label),
            "SELECT ?term ?label (COUNT(DISTINCT ?record) AS ?records) WHERE {\n"
            f"  ?record {self._path(use.prop, 'valueHasListNode')} ?term .\n"
            f'  OPTIONAL {{ ?term rdfs:label ?label FILTER(LANG(?label) IN ("{language}", "")) }}\n}}\n'
            "GROUP BY ?term ?label\nORDER BY DESC(?records)\nLIMIT 100",
        )

    def _dates(self, use: _Use) -> Example:
        start = f"SELECT ?record ?date WHERE {{\n  ?record {self.prefixes.short(use.prop.iri)} "
        if self.is_knora:
            comment = _("Julian day numbers compare the dates of all calendars.")
            rest = f"?value .\n  # {comment}\n"
            rest += "  ?value kb:valueHasString ?date ; kb:valueHasStartJDN ?day .\n}\nORDER BY ?day"
        else:
            rest = "?date .\n}\nORDER BY STR(?date)"
        return Example(
            _("{field}: in order of time").format(field=use.prop.label), f"{start}{rest}\nLIMIT 100"
        )

    def _whole(self, record: Record) -> Example:
        title = _("All about “{label}”, as triples").format(label=record.resource.label[:60])
        start = f"WHERE {{\n  VALUES ?record {{ <{record.iri}> }}\n"
        if not self.is_knora:
            return Example(
                title, f"CONSTRUCT {{ ?record ?property ?value }} {start}  ?record ?property ?value .\n}}"
            )
        return Example(
            title,
            f"CONSTRUCT {{ ?record ?property ?value . ?value kb:valueHasString ?text }} {start}"
            "  ?record ?property ?value .\n  OPTIONAL { ?value kb:valueHasString ?text }\n}",
        )

    def _path(self, prop: SchemaProperty, within_value: str) -> str:
        return self.prefixes.short(prop.iri) + (f"/kb:{within_value}" if self.is_knora else "")


def _is_labelled(record: Record, value: Value) -> bool:
    """A link to a hidden record would give an example that finds nothing."""
    target = record.context.targets.get(VALUE_TYPES[value.type].link_target(value.data) or "")
    return target is None or target.label is not None


def _language(labels: Texts) -> str:
    return next((language for language, text in labels.items() if text == pick(labels)), "")


def _variable(prop: SchemaProperty) -> str:
    name = re.sub(r"\W", "", re.sub("^has(?=[A-Z])", "", prop.definition.name), flags=re.ASCII) or "value"
    name = name[0].lower() + name[1:]
    return f"?{name}Value" if name in ("record", "label") else f"?{name}"
