"""A model as a list of entries that can be searched, and that refer to each other."""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from ontology.cache import per_model_version
from ontology.definition import Named
from ontology.models import Project
from ontology.schema import Schema, schema_for
from ontology.texts import fold, pick, reading_language

MAX_RELATED = 15


@dataclass(frozen=True, eq=False)
class Entry:
    kind: str
    anchor: str
    iri: str
    label: str
    definition: str
    folded_label: str
    haystack: str
    """Its name, and its labels and definitions in every language."""
    named: Named


@dataclass(frozen=True)
class Related:
    title: str
    entries: list[Entry]
    more: int


class Glossary:
    """In one language. Built-in types and properties are in it only where the project uses them."""

    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        classes = [c for c in schema.classes.values() if c.definition.primary or not c.definition.builtin]
        self._holders: dict[str, list[str]] = {}
        for each in classes:
            for field in each.fields:
                self._holders.setdefault(field.prop.iri, []).append(each.iri)
        used = (p for p in schema.properties.values() if p.iri in self._holders or not p.definition.builtin)
        lists = sorted(schema.lists.by_iri.values(), key=lambda each: fold(each.label))
        self._list_of = {iri: each for each in lists for iri in each.terms}
        self.entries = [
            *_by_label(_entry("type", each.key, each.definition) for each in classes),
            *_by_label(_entry("property", each.key, each.definition) for each in used),
            *(_entry("list", each.definition.name, each.definition) for each in lists),
            *(
                _entry("term", f"{each.definition.name}:{term.name}", term.definition)
                for each in lists
                for term in each.terms.values()
            ),
        ]
        self.by_anchor = {entry.anchor: entry for entry in self.entries}
        # One IRI may be a class as well as a term.
        self._by_iri = {(entry.kind, entry.iri): entry for entry in self.entries}

    def find(self, kind: str, iri: str) -> Entry | None:
        return self._by_iri.get((kind, iri))

    def search(self, query: str) -> list[Entry]:
        """Those that hold every word: first where the label is the query, then where it holds it."""
        phrase, found = " ".join(fold(query).split()), self.entries
        for word in set(phrase.split()):
            found = [entry for entry in found if word in entry.haystack]
        return sorted(found, key=lambda each: (each.folded_label != phrase, phrase not in each.folded_label))

    def relations(self, entry: Entry, most: int = MAX_RELATED) -> list[Related]:
        schema, iri = self._schema, entry.iri
        if entry.kind == "type":
            found = schema.classes_by_iri[iri]
            related = [
                self._related(_("A kind of"), type=found.definition.parents),
                self._related(_("Fields"), property=[field.prop.iri for field in found.fields]),
            ]
        elif entry.kind == "property":
            prop = schema.properties_by_iri[iri].definition
            related = [
                self._related(_("Field of"), type=self._holders.get(iri, ())),
                self._related(_("Takes"), type=prop.range_classes, list=prop.range_lists),
            ]
        elif entry.kind == "list":
            related = [self._related(_("Terms"), term=schema.lists.by_iri[iri].definition.children)]
        else:
            holder = self._list_of[iri]
            term = holder.terms[iri]
            above = [each.iri for each in term.ancestors]
            related = [
                self._related(_("Within"), list=[holder.definition.iri], term=above),
                self._related(_("Narrower"), term=term.definition.children),
            ]
        return [Related(title, found[:most], max(len(found) - most, 0)) for title, found in related if found]

    def _related(self, title: str, **iris_by_kind: Iterable[str]) -> tuple[str, list[Entry]]:
        keys = ((kind, iri) for kind, iris in iris_by_kind.items() for iri in iris)
        return title, [self._by_iri[key] for key in keys if key in self._by_iri]


def glossary_of(project: Project) -> Glossary:
    by_language, language = _glossaries(project), (get_language(), reading_language())
    if language not in by_language:
        by_language[language] = Glossary(schema_for(project))
    return by_language[language]


@per_model_version
def _glossaries(project: Project) -> dict[tuple[str | None, str], Glossary]:
    return {}


def _entry(kind: str, key: str, named: Named) -> Entry:
    label = pick(named.labels, named.name)
    haystack = fold("\n".join((named.name, *named.labels.values(), *named.comments.values())))
    anchor = f"{kind}-{quote(key, safe=':')}"
    return Entry(kind, anchor, named.iri, label, pick(named.comments), fold(label), haystack, named)


def _by_label(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: entry.folded_label)
