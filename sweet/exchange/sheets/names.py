"""What headings and the names of classes can mean in one model."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from django.utils.translation import gettext as _

from ontology.definition import Entity
from ontology.schema import Field, Schema, SchemaClass, SchemaProperty
from ontology.texts import fold
from ontology.values import VALUE_TYPES

LANGUAGE = r"[a-z]{2,3}(?:-[a-z0-9]{1,8}){0,4}"

_IN_LANGUAGE = re.compile(rf"(?i)(.+?) ?(?:@({LANGUAGE})|[(\[]([a-z]{{2}})[)\]]|[_ ](de|en|fr|it|rm|la|es))")
_CONTINUED = re.compile(r"(?i)(.+) \(continued ([0-9]{1,4})\)")
_ADDITION = re.compile(r"[ _.#]*[0-9]{1,3}$| ?\([^()]*\)$")


class Own(StrEnum):
    """The columns that are no property, by the heading that an export gives them."""

    ID = "id"
    LABEL = "label"
    CLASS = "class"
    VERSION = "record version"
    STATE = "record state"
    RESTRICTED = "record restricted"
    LICENSE = "file license"
    COPYRIGHT_HOLDER = "file copyright holder"
    AUTHORSHIP = "file authorship"

    @property
    def label(self) -> str:
        return {
            Own.ID: _("Id"),
            Own.LABEL: _("Label"),
            Own.CLASS: _("Type of record"),
            Own.VERSION: _("Version at the time of export"),
            Own.STATE: _("State (not imported)"),
            Own.RESTRICTED: _("Restricted to members"),
            Own.LICENSE: _("Licence of the file"),
            Own.COPYRIGHT_HOLDER: _("Copyright holder of the file"),
            Own.AUTHORSHIP: _("Authors of the file"),
        }[self]


OWN = frozenset(Own)
CREDIT = {Own.LICENSE: "license", Own.COPYRIGHT_HOLDER: "copyright_holder", Own.AUTHORSHIP: "authorship"}

# These count only where no property goes by the same word.
_ALSO = {
    Own.LABEL: ("record label", "rdfs:label", "Bezeichnung", "libellé", "étiquette", "etichetta"),
    Own.ID: ("record id",),
    Own.CLASS: ("record type", "restype", "Klasse", "classe"),
    Own.RESTRICTED: ("restricted",),
    Own.LICENSE: ("license", "licence"),
    Own.COPYRIGHT_HOLDER: ("copyright holder",),
    Own.AUTHORSHIP: ("authorship",),
}


@dataclass(frozen=True)
class Meaning:
    """One of `Own`, or the keys of properties. Classes may have different properties under one label."""

    keys: tuple[str, ...] = ()
    language: str = ""
    part: int = 0
    """From 2, for the rest of a text that is too long for one cell."""


def bare(text: str) -> str:
    """Without case, accents, spaces and marks, so that "Date sent *" is "date_sent"."""
    return re.sub(r"[\W_]+", "", fold(text[:300]))


def takes_language(field: Field) -> bool:
    return any(VALUE_TYPES[name].has_language for name in field.prop.definition.value_types)


def takes_file(field: Field) -> bool:
    return field.prop.definition.value_type == "file"


def heading_for(name: str, language: str = "", part: int = 0) -> str:
    return name + (f"@{language}" if language else "") + (f" (continued {part})" if part else "")


class Names:
    """The fields of some classes, under everything that a heading may call them."""

    def __init__(self, classes: Iterable[SchemaClass]) -> None:
        self.classes = list(classes)
        self.fields: dict[str, Field] = {}
        self._exact: dict[str, str] = {}
        self._ranks: list[dict[str, dict[str, None]]] = [defaultdict(dict) for _rank in range(4)]
        for own in Own:
            self._ranks[0][bare(own)][own] = None
        distinct: dict[SchemaProperty, Field] = {}
        for field in (field for each in self.classes for field in each.fields):
            distinct.setdefault(field.prop, field)
        for field in distinct.values():
            key = field.prop.key
            self.fields.setdefault(key, field)
            self._exact |= dict.fromkeys((key, field.prop.iri), key)
            definition = field.prop.definition
            for name in _names(definition):
                self._ranks[1][bare(name)][key] = None
            short = re.sub("^(has|is)(?=[A-Z_])", "", definition.name)
            for name in (short, "file") if takes_file(field) else (short,):
                self._ranks[2][bare(name)][key] = None
        for own, names in _ALSO.items():
            for name in names:
                self._ranks[3][bare(name)][own] = None

    def meaning(self, heading: str) -> Meaning:
        heading = " ".join(heading[:300].split()).strip(" *")
        if found := self._find(heading):
            return Meaning(found)
        if (match := _CONTINUED.fullmatch(heading)) and (first := self.meaning(match[1])).keys:
            return Meaning(first.keys, first.language, int(match[2]))
        if match := _IN_LANGUAGE.fullmatch(heading):
            found = self._find(match[1].strip(" *"))
            texts = tuple(key for key in found if key in self.fields and takes_language(self.fields[key]))
            if texts:
                return Meaning(texts, (match[2] or match[3] or match[4]).lower())
        # "Author 2", or "Price (EUR)"
        return Meaning(tuple(key for key in self._find(_ADDITION.sub("", heading)) if key in self.fields))

    def name_of(self, field: Field) -> str:
        """Its label, unless that could be taken for something else."""
        label, key = " ".join(field.prop.label.split()), field.prop.key
        return label if self.meaning(label) == Meaning((key,)) and label[:1].isalnum() else key

    def spellings(self) -> Iterator[str]:
        yield from (Own.ID, Own.LABEL, Own.CLASS)
        for field in self.fields.values():
            yield from (field.prop.definition.name, *field.prop.definition.labels.values())

    def _find(self, name: str) -> tuple[str, ...]:
        if name in self._exact and name not in OWN:
            return (self._exact[name],)
        word = bare(name)
        return next((tuple(rank[word]) for rank in self._ranks if word and word in rank), ())


class ClassNames:
    """The classes that records can have, by key, name and label."""

    def __init__(self, schema: Schema) -> None:
        self.classes = [each for each in schema.classes.values() if each.creatable]
        self._schema = schema
        self._by_word: dict[str, list[SchemaClass]] = defaultdict(list)
        for each in self.classes:
            for word in {bare(name) for name in _names(each.definition)} - {""}:
                self._by_word[word].append(each)

    def find(self, name: str) -> list[SchemaClass]:
        exact = self._schema.classes.get(name) or self._schema.classes_by_iri.get(name)
        found = [exact] if exact and not exact.definition.builtin else self._by_word.get(bare(name), [])
        return [each for each in found if not each.definition.builtin or each is exact] or found

    def suggested_by(self, name: str) -> SchemaClass | None:
        """The class that a worksheet or a file is named for, also in the plural."""
        word = bare(name)
        singulars = (word.removesuffix(ending) for ending in ("", "s", "es", "e", "n", "en"))
        found = next(filter(None, map(self.find, (name, *singulars, re.sub("ies$", "y", word)))), [])
        return found[0] if len(found) == 1 else None


def _names(entity: Entity) -> tuple[str, ...]:
    return (entity.key, entity.name, *entity.labels.values())
