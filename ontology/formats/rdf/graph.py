"""An index over all triples of a set of files, which remembers what the readers have looked at.

A node is a `str`: an IRI, or a blank node that starts with "_:". A literal is a `Text`.
Everything comes in the order of the files.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from ontology.checks.names import is_language
from ontology.iris import RDF, RDFS
from standoff.characters import clean_text

TYPE = RDF + "type"
LABEL = RDFS + "label"
COMMENT = RDFS + "comment"
SUBCLASS_OF = RDFS + "subClassOf"
SUBPROPERTY_OF = RDFS + "subPropertyOf"
NIL = RDF + "nil"


class Text(NamedTuple):
    """A literal."""

    value: str
    language: str = ""
    datatype: str = ""


Object = str | Text


def is_blank(node: str) -> bool:
    return node.startswith("_:")


def local_name(iri: str) -> str:
    """What follows an IRI's namespace."""
    bare = iri.rstrip("/#")
    cut = max(bare.rfind("#"), bare.rfind("/"))
    return bare[(cut if cut >= 0 else bare.rfind(":")) + 1 :]


def namespace_of(iri: str) -> str:
    return iri[: len(iri.rstrip("/#")) - len(local_name(iri))]


class Graph:
    """Asking for the objects of a subject and a predicate marks those statements as used.

    The report counts the rest, and what a reader has named with `leave_out`.
    """

    def __init__(self) -> None:
        self.prefixes: dict[str, str] = {}
        """Prefix to namespace, as the files declare them. The first declaration holds."""
        self.files: list[str] = []
        self.left_out: dict[str, dict[str, None]] = {}
        """The subjects given to `leave_out`, by kind."""
        self._about: dict[str, dict[str, dict[Object, None]]] = {}
        self._by_predicate: dict[str, list[tuple[str, Object]]] = {}
        self._inverse: dict[str, dict[Object, list[str]]] = {}
        self._file_of: dict[str, str] = {}
        self._used: set[tuple[str, str]] = set()
        self._settled: set[str] = set()

    def add_file(self, name: str, triples: Iterable[tuple[str, str, Object]]) -> None:
        """For the parser; readers only read."""
        self.files.append(name)
        self._inverse.clear()
        for subject, predicate, obj in triples:
            if (about := self._about.get(subject)) is None:
                about = self._about[subject] = {}
                self._file_of[subject] = name
            if obj not in (objects := about.setdefault(predicate, {})):
                objects[obj] = None
                self._by_predicate.setdefault(predicate, []).append((subject, obj))

    def rename(self, renamed: Callable[[str], str]) -> None:
        """Spell all IRIs anew, before any reader has begun."""
        about, files, names = self._about, self._file_of, self.files
        self._about, self._by_predicate, self._file_of, self.files = {}, {}, {}, []
        for subject, statements in about.items():
            triples = [
                (renamed(subject), renamed(predicate), renamed(obj) if isinstance(obj, str) else obj)
                for predicate, objects in statements.items()
                for obj in objects
            ]
            self.add_file(files[subject], triples)
        self.files = names
        self.prefixes = {prefix: renamed(namespace) for prefix, namespace in self.prefixes.items()}

    def __len__(self) -> int:
        return sum(map(len, self._by_predicate.values()))

    def __contains__(self, subject: object) -> bool:
        """Whether anything is said about the subject."""
        return subject in self._about

    def objects(self, subject: str, predicate: str) -> list[Object]:
        about = self._about.get(subject)
        if about is None or predicate not in about:
            return []
        self._used.add((subject, predicate))
        return list(about[predicate])

    def nodes(self, subject: str, predicate: str) -> list[str]:
        """The objects that are IRIs or blank nodes."""
        return [each for each in self.objects(subject, predicate) if isinstance(each, str)]

    def node(self, subject: str, predicate: str) -> str | None:
        return next(iter(self.nodes(subject, predicate)), None)

    def iris(self, subject: str, predicate: str) -> list[str]:
        return [each for each in self.nodes(subject, predicate) if not is_blank(each)]

    def literals(self, subject: str, predicate: str) -> list[Text]:
        return [each for each in self.objects(subject, predicate) if isinstance(each, Text)]

    def string(self, subject: str, predicate: str) -> str:
        """The first literal's text; empty if there is none."""
        return next((clean_text(each.value).strip() for each in self.literals(subject, predicate)), "")

    def integer(self, subject: str, predicate: str) -> int | None:
        """None if there is no whole number of at most 18 digits."""
        text = self.string(subject, predicate).removeprefix("+")
        digits = text.removeprefix("-")
        return int(text) if digits.isascii() and digits.isdigit() and len(digits) <= 18 else None

    def flag(self, subject: str, predicate: str) -> bool:
        return self.string(subject, predicate).lower() in ("true", "1")

    def texts(self, subject: str, *predicates: str) -> dict[str, str]:
        """One text for each language, from the first of the predicates that has any."""
        for predicate in predicates:
            if found := self.all_texts(subject, predicate):
                return {language: texts[0] for language, texts in found.items()}
        return {}

    def all_texts(self, subject: str, *predicates: str) -> dict[str, tuple[str, ...]]:
        """Every text, by language. "en-GB" counts as "en", after the texts that are tagged just so."""
        found: dict[str, dict[str, None]] = {}
        literals = [each for predicate in predicates for each in self.literals(subject, predicate)]
        for literal in sorted(literals, key=lambda each: "-" in each.language):
            if text := clean_text(literal.value).strip():
                found.setdefault(_language(literal.language), {})[text] = None
        return {language: tuple(texts) for language, texts in found.items()}

    def items(self, head: Object | None) -> list[Object]:
        """The members of an RDF list. One that is broken or circular ends where it goes wrong."""
        found: list[Object] = []
        seen = set()
        while isinstance(head, str) and head != NIL and head not in seen:
            seen.add(head)
            found += self.objects(head, RDF + "first")[:1]
            self._settled.add(head)
            head = self.node(head, RDF + "rest")
        return found

    def members(self, subject: str, predicate: str) -> list[Object]:
        """The members of the RDF lists that a predicate leads to, as of `owl:unionOf` or `sh:in`."""
        return [item for head in self.nodes(subject, predicate) for item in self.items(head)]

    def types(self, subject: str) -> list[str]:
        return self.nodes(subject, TYPE)

    def has(self, subject: str, predicate: str, obj: Object | None = None) -> bool:
        """Whether there is such a statement. This marks nothing as used."""
        objects = self._about.get(subject, {}).get(predicate, ())
        return bool(objects) if obj is None else obj in objects

    def predicates(self, subject: str) -> list[str]:
        return list(self._about.get(subject, ()))

    def subjects(self, predicate: str, obj: Object | None = None) -> list[str]:
        """Those that have the predicate, or have it with that object. This marks nothing as used."""
        pairs = self._by_predicate.get(predicate, ())
        if obj is None:
            return list(dict.fromkeys(subject for subject, _obj in pairs))
        if predicate not in self._inverse:
            inverse = self._inverse[predicate] = {}
            for subject, each in pairs:
                inverse.setdefault(each, []).append(subject)
        return list(self._inverse[predicate].get(obj, ()))

    def instances(self, *classes: str) -> list[str]:
        """The subjects that have one of the classes as their `rdf:type`. This marks nothing as used."""
        return list(dict.fromkeys(subject for each in classes for subject in self.subjects(TYPE, each)))

    def pairs(self, predicate: str) -> list[tuple[str, Object]]:
        """Subject and object of every statement with the predicate. They all count as used."""
        pairs = self._by_predicate.get(predicate, [])
        self._used.update((subject, predicate) for subject, _obj in pairs)
        return list(pairs)

    def short(self, iri: str) -> str:
        """An IRI as the files would abbreviate it."""
        namespace = namespace_of(iri)
        prefix = next((name for name, each in self.prefixes.items() if each == namespace and name), None)
        return f"{prefix}:{iri[len(namespace) :]}" if prefix else local_name(iri)

    def file_of(self, subject: str) -> str:
        """The first file that says anything about the subject."""
        return self._file_of.get(subject, "")

    def place(self, subject: str) -> str:
        """Where a subject stands, for a finding: "books.ttl, Letter"."""
        name = "" if is_blank(subject) else local_name(subject)[:200]
        return ", ".join(filter(None, (self.file_of(subject), name)))

    def settle(self, *subjects: str) -> None:
        """Count nothing of these subjects as unused: the reader has taken them in, or told of them."""
        self._settled.update(subjects)

    def is_settled(self, subject: str) -> bool:
        return subject in self._settled

    def leave_out(self, subject: str, kind: str) -> None:
        """Have the report count the subject under `kind`, a translated plural: "deprecated terms"."""
        self.left_out.setdefault(kind, {})[subject] = None
        self._settled.add(subject)

    def unused(self) -> Iterator[tuple[str, Mapping[str, Iterable[Object]], bool]]:
        """Each subject with statements that no reader asked for, those, and whether any other was used."""
        for subject, about in self._about.items():
            if subject not in self._settled:
                rest = {each: objects for each, objects in about.items() if (subject, each) not in self._used}
                if rest:
                    yield subject, rest, len(rest) < len(about)


@lru_cache(maxsize=1000)
def _language(tag: str) -> str:
    code = tag.partition("-")[0].lower()
    return code if is_language(code) else ""
