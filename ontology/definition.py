"""A project's model as plain data: what every reader produces and what the tables store.

Parts refer to each other by IRI. A `place` says where a part stood in its file, for fault messages.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ontology.texts import Texts


@dataclass(frozen=True, kw_only=True)
class Named:
    iri: str
    name: str
    labels: Texts = field(default_factory=dict)
    comments: Texts = field(default_factory=dict)
    place: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class OntologyDefinition(Named):
    pass


@dataclass(frozen=True, kw_only=True)
class Entity(Named):
    """A class or a property. `parents` may be the project's own, built in, or external."""

    ontology: str = ""
    parents: tuple[str, ...] = ()

    @property
    def builtin(self) -> bool:
        return not self.ontology

    @property
    def key(self) -> str:
        """The name in addresses, commands and the API: `ontology:name`, or a built-in's bare name."""
        return f"{self.ontology}:{self.name}" if self.ontology else self.name


@dataclass(frozen=True, kw_only=True)
class Variant:
    """How a property differs in one class, as `allValuesFrom` or a shape has it. None leaves a part as it is.

    The parts are those of `PropertyDefinition`.
    """

    labels: Texts | None = None
    comments: Texts | None = None
    value_type: str | None = None
    datatype: str | None = None
    range_classes: tuple[str, ...] | None = None
    range_lists: tuple[str, ...] | None = None
    gui_element: str | None = None
    gui_attributes: Mapping[str, str] | None = None
    constraints: Mapping[str, str] | None = None

    def parts(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}

    def applied_to(self, prop: "PropertyDefinition") -> "PropertyDefinition":
        return replace(prop, **self.parts())


@dataclass(frozen=True, kw_only=True)
class CardinalityDefinition:
    property: str
    min: int = 0
    max: int | None = None
    order: int | None = None
    hidden: bool = False
    """Forms do not offer the field. A record that has values in it still shows them."""
    group: Texts = field(default_factory=dict, hash=False)
    """The heading under which the field stands in a form."""
    variant: Variant | None = field(default=None, hash=False)
    place: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class ClassDefinition(Entity):
    cardinalities: tuple[CardinalityDefinition, ...] = ()
    abstract: bool = False
    primary: bool = False
    provider: bool = False
    embedded: bool = False
    restricted: bool = False
    """New records of the class start as restricted to members."""
    limited_view: bool = False
    """The public may see its records but not their files."""


@dataclass(frozen=True, kw_only=True)
class PropertyDefinition(Entity):
    """A property has a `value_type` (a name in `ontology.values`) or ranges, never both."""

    value_type: str = ""
    range_classes: tuple[str, ...] = ()
    range_lists: tuple[str, ...] = ()
    subject: str = ""
    gui_element: str = ""
    gui_attributes: Mapping[str, str] = field(default_factory=dict)
    """Values as the guiAttribute language spells them. `hlist` is not here: it is `range_lists`."""
    private: bool = False
    provider_link: bool = False
    datatype: str = ""
    """The IRI of the datatype that values get in the `plain` profile. See `ontology.values.datatypes`."""
    constraints: Mapping[str, str] = field(default_factory=dict)
    """What a newly typed value must obey, under the keys of `ontology.constraints`."""

    @property
    def value_types(self) -> tuple[str, ...]:
        if self.value_type:
            return (self.value_type,)
        return ("link",) * bool(self.range_classes) + ("list",) * bool(self.range_lists)


@dataclass(frozen=True, kw_only=True)
class NodeDefinition(Named):
    children: tuple[str, ...] = ()
    aliases: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Alternative labels by language, under which a search finds the node too."""
    retired: bool = False
    """Records keep the node, but it cannot be newly chosen."""


@dataclass(frozen=True, kw_only=True)
class ListDefinition(NodeDefinition):
    """A list's root, with all nodes below it. A node may be the child of several."""

    nodes: tuple[NodeDefinition, ...] = ()


@dataclass(frozen=True, kw_only=True)
class GroupDefinition:
    name: str
    descriptions: Texts = field(default_factory=dict)
    selfjoin: bool = False
    active: bool = True
    role: str = ""
    """The role that its members have at least, if any."""
    place: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class UserDefinition:
    """In `roles` and `groups`, a project is its shortname, or "" for the project being loaded."""

    username: str
    email: str = ""
    given_name: str = ""
    family_name: str = ""
    password: str | None = field(default=None, repr=False)
    language: str = "en"
    active: bool = True
    roles: tuple[tuple[str, str], ...] = ()
    """Pairs of project and role name: reader, editor, curator or admin."""
    groups: tuple[tuple[str, str], ...] = ()
    """Pairs of project and group name."""
    place: str = field(default="", compare=False)


@dataclass(frozen=True)
class StateDefinition:
    key: str
    name: str
    graph: str
    needs_complete: bool


@dataclass(frozen=True)
class TransitionDefinition:
    """Its ends are the keys of states. With no source, it creates a record."""

    name: str
    source: str | None
    target: str
    role: str


@dataclass(frozen=True, kw_only=True)
class WorkflowDefinition:
    states: tuple[StateDefinition, ...]
    transitions: tuple[TransitionDefinition, ...]
    claim_hours: int | None = None
    place: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class ProjectDefinition:
    """`classes` and `properties` are the project's own: no built-ins, and no `…Value` twins of links."""

    shortcode: str
    shortname: str
    longname: str = ""
    descriptions: Texts = field(default_factory=dict)
    keywords: tuple[str, ...] = ()
    prefixes: Mapping[str, str] = field(default_factory=dict)
    public: bool = True
    profile: str = "knora"
    legal: Mapping[str, str | list[str]] = field(default_factory=dict)
    """Licences, copyright holder and authorship, under the keys of the project JSON."""
    ontologies: tuple[OntologyDefinition, ...] = ()
    classes: tuple[ClassDefinition, ...] = ()
    properties: tuple[PropertyDefinition, ...] = ()
    lists: tuple[ListDefinition, ...] = ()
    groups: tuple[GroupDefinition, ...] = ()
    users: tuple[UserDefinition, ...] = ()
    iri_base: str = ""
    """Empty for the profile's default."""
    workflow: WorkflowDefinition | None = None
    """None for the default."""
