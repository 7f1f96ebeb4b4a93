"""What every value type provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Protocol

from pyoxigraph import Literal, NamedNode, Triple

from ontology.builtins import RESOURCE
from ontology.definition import PropertyDefinition
from ontology.lists import Lists

Data = dict[str, Any]
"""A value's canonical JSON, as it is stored. Only its type looks inside."""


class InvalidValueError(ValueError):
    """The message tells the person who gave the value what is wrong and what would be right."""


@dataclass(frozen=True)
class Target:
    """A record that a value refers to. `label` is None where the reader may not see the record."""

    id: str
    iri: str
    label: str | None
    class_id: int | None = None


class Files(Protocol):
    """A project's stored files, as one user has them."""

    @property
    def licenses(self) -> tuple[str, ...]:
        """The IRIs of those that a file may be given."""

    def facts(self, file_id: str, medium: str) -> Data:
        """What a value keeps of a file, or `InvalidValueError`. An empty `medium` takes any file."""

    def address(self, file_id: str) -> str:
        """The URL of the original."""


@dataclass(frozen=True)
class Context:
    """What lies outside a value and is needed to read or show it. `targets` is keyed by record id."""

    lists: Lists = field(default_factory=Lists)
    targets: Mapping[str, Target] = field(default_factory=dict)
    files: Files | None = None


@dataclass(frozen=True)
class ValueNode:
    """A value's node in the `knora` profile, with the record and the property that lead to it."""

    iri: NamedNode
    resource: NamedNode
    property: NamedNode


class ValueType(ABC):
    name: ClassVar[str]
    """Stored with each value, so it never changes."""
    knora_class: ClassVar[str]
    gui_elements: ClassVar[tuple[str, ...]]
    """The GUI elements that fit the type; the first is the default."""
    has_language: ClassVar[bool] = False
    is_media: ClassVar[bool] = False
    """Whether a class with `limited_view` withholds such a value from the public."""

    @abstractmethod
    def parse(self, given: object, prop: PropertyDefinition, context: Context) -> Data:
        """Read what a person, a file or a JSON request gives, or raise `InvalidValueError`."""

    @abstractmethod
    def canonical(self, data: Data, context: Context) -> str | int | bool:
        """The value as the API and the forms spell it. `parse` reads it back to equal data."""

    def display(self, data: Data, context: Context) -> str:
        return str(self.canonical(data, context))

    def search_text(self, data: Data, context: Context) -> str:
        return self.display(data, context)

    def identity(self, data: Data) -> object:
        """Something hashable that equal values share, even if spelt differently (1.5 and 1.50)."""
        return repr(sorted(data.items()))

    def bounds(self, data: Data) -> tuple[float, float] | None:
        """Where the value begins and ends on its type's scale, for sorting and range filters."""
        return None

    def list_node(self, data: Data) -> str | None:
        """The IRI of the list node that the value is."""
        return None

    def stored_file(self, data: Data) -> str | None:
        """The id of the stored file that the value is."""
        return None

    def details(self, data: Data, context: Context) -> Mapping[str, object]:
        """What the API shows of a value besides its spelling. It cannot be written."""
        return {}

    def link_target(self, data: Data) -> str | None:
        """The id of the record that the value is a link to. A text that merely holds links is none."""
        return None

    def target_classes(self, prop: PropertyDefinition) -> tuple[str, ...]:
        """The IRIs of the classes whose records, and those of their subclasses, a value may refer to."""
        return prop.range_classes or (RESOURCE,)

    def references(self, data: Data) -> tuple[str, ...]:
        """The records that the value refers to: ids once stored, ids or IRIs straight after `parse`."""
        return ()

    def retarget(self, data: Data, targets: Mapping[str, str]) -> Data:
        """The same value with those of its references replaced that `targets` has a key for."""
        return data

    @abstractmethod
    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        """The triples that depend on the type: `rdf:type`, `valueHasString`, and the type's own."""

    @abstractmethod
    def plain(self, data: Data, language: str, context: Context) -> NamedNode | Literal:
        """The object of the one direct triple in the `plain` profile."""
