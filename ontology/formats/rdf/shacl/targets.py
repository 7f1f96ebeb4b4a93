"""Which classes the shapes are about, how those derive from each other, and the property shapes of each."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from django.utils.translation import gettext as _

from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf.graph import SUBCLASS_OF, TYPE, Graph, is_blank, local_name, namespace_of
from ontology.formats.rdf.vocabulary import DASH, SH, SKOS
from ontology.iris import OWL, RDFS

_CLASS_TYPES = (RDFS + "Class", OWL + "Class", DASH + "ShapeClass", SH + "ShapeClass")
_TOPS = (RDFS + "Resource", OWL + "Thing")
_ANCESTORS = 500
_PATH, _PROPERTY = SH + "path", SH + "property"


class Use(NamedTuple):
    """A property shape as it applies to a class."""

    shape: str
    is_alternative: bool = False
    """It is one of several of which only one has to hold."""
    unless: frozenset[str] = frozenset()
    """The subclasses to which it does not apply."""


def is_active(graph: Graph, shape: str) -> bool:
    return not graph.flag(shape, SH + "deactivated")


class Targets:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._ancestors: dict[str, dict[str, None]] = {}
        self._classes: dict[str, list[str]] = {}
        self._uses: dict[str, list[Use]] = {}
        self.shapes: dict[str, list[str]] = {}
        """The shapes of each class."""
        self.untargeted: list[str] = []
        """The classes that stand for a shape which names none."""
        self.nested: set[str] = set()
        """Those of them that describe the values of a property."""
        shapes = [*graph.subjects(SH + "targetClass"), *graph.instances(SH + "NodeShape")]
        shapes = [
            each for each in dict.fromkeys(shapes + graph.subjects(_PROPERTY)) if is_active(graph, each)
        ]
        for shape in shapes:
            is_class = not is_blank(shape) and any(graph.has(shape, TYPE, each) for each in _CLASS_TYPES)
            self._add(shape, [*[shape] * is_class, *graph.iris(shape, SH + "targetClass")])
        self._add_untargeted([each for each in shapes if each not in self._classes])

    def classes_of(self, shape: str) -> list[str]:
        return self._classes.get(shape, [])

    def ancestors(self, iri: str) -> dict[str, None]:
        """By the vocabularies in the set, the nearest first."""
        if iri not in self._ancestors:
            found = self._ancestors[iri] = {}
            queue = [iri]
            for below in queue:
                new = [each for each in self.parents(below) if each not in found]
                found |= dict.fromkeys(new)
                queue += new
                if len(found) > _ANCESTORS:
                    message = _("This class has more than {limit} classes above it.").format(limit=_ANCESTORS)
                    raise UnreadableError(message, self._graph.place(iri))
        return self._ancestors[iri]

    def parents(self, iri: str) -> list[str]:
        return [each for each in self._graph.iris(iri, SUBCLASS_OF) if each not in _TOPS and each != iri]

    def is_a(self, iri: str, other: str) -> bool:
        return iri == other or other in self.ancestors(iri)

    def uses(self, iri: str) -> list[Use]:
        """Those of the class and of all above it, and those that hold for anything."""
        line = dict.fromkeys((iri, *self.ancestors(iri), *_TOPS))
        shapes = dict.fromkeys(shape for each in line for shape in self.shapes.get(each, ()))
        found = dict.fromkeys(chain.from_iterable(map(self._uses_of, shapes)))
        return [use for use in found if not use.unless or use.unless.isdisjoint(line)]

    def scheme_of(self, shape: str) -> str:
        """The concept scheme, if all that the shape asks is that a value is in it."""
        graph = self._graph
        parts = graph.nodes(shape, _PROPERTY)
        if len(parts) != 1 or not graph.has(parts[0], _PATH, SKOS + "inScheme"):
            return ""
        if scheme := graph.node(parts[0], SH + "hasValue") or "":
            graph.settle(shape, parts[0])
        return scheme

    def _add(self, shape: str, classes: list[str]) -> None:
        for iri in classes:
            self._classes.setdefault(shape, []).append(iri)
            self.shapes.setdefault(iri, []).append(shape)

    def _add_untargeted(self, shapes: list[str]) -> None:
        """A shape without a target is a class too, unless it is only a part of other node shapes."""
        graph = self._graph
        parts = {
            part
            for shape in (*self._classes, *shapes)
            if not graph.has(shape, _PATH)
            for part in self._parts(shape)
        }
        users: dict[str, str] = {}
        for user in graph.subjects(_PATH):
            for each in (user, *self._parts(user)):
                for nested in (
                    each,
                    *graph.nodes(each, SH + "qualifiedValueShape"),
                    *graph.nodes(each, SH + "node"),
                ):
                    users.setdefault(nested, user)
        for shape in shapes:
            user = users.get(shape, "")
            if graph.has(shape, _PATH) or not self._uses_of(shape) or self.scheme_of(shape):
                continue
            if not user and (shape in parts or is_blank(shape)):
                continue
            if named := graph.iris(shape, SH + "class") or graph.iris(user, SH + "class"):
                self._add(shape, named[:1])
            elif iri := self._iri_for(shape, user):
                self._add(shape, [iri])
                self.untargeted.append(iri)
                self.nested.update([iri] * bool(user))

    def _iri_for(self, shape: str, user: str) -> str:
        if not is_blank(shape):
            return shape
        path = next(iter(self._graph.iris(user, _PATH)), "")
        name = local_name(path)
        return path and f"{namespace_of(path)}{name[:1].upper()}{name[1:]}Shape"

    def _parts(self, shape: str) -> list[str]:
        graph = self._graph
        listed = (each for name in ("and", "or", "xone") for each in graph.members(shape, SH + name))
        return [*graph.nodes(shape, SH + "node"), *(each for each in listed if isinstance(each, str))]

    def _uses_of(self, shape: str) -> list[Use]:
        if shape not in self._uses:
            self._uses[shape] = []
            self._uses[shape] = list(dict.fromkeys(self._gather(shape)))
        return self._uses[shape]

    def _gather(self, shape: str) -> Iterator[Use]:
        graph = self._graph
        if not is_active(graph, shape):
            return
        if graph.has(shape, _PATH):
            yield Use(shape)
            return
        yield from (Use(each) for each in graph.nodes(shape, _PROPERTY) if is_active(graph, each))
        for part in (*graph.nodes(shape, SH + "node"), *graph.members(shape, SH + "and")):
            yield from self._uses_of(part) if isinstance(part, str) else ()
        for head in (*graph.nodes(shape, SH + "or"), *graph.nodes(shape, SH + "xone")):
            members = [each for each in graph.items(head) if isinstance(each, str)]
            exempt = [each for each in members if graph.predicates(each) == [SH + "class"]]
            unless = frozenset(iri for each in exempt for iri in graph.iris(each, SH + "class"))
            is_choice = len(members) - len(exempt) > 1
            for use in (use for each in members for use in self._uses_of(each)):
                yield use._replace(is_alternative=use.is_alternative or is_choice, unless=use.unless | unless)
