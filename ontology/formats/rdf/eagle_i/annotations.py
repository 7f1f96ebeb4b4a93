"""The annotations with which the eagle-i application ontology tells an editor what to show."""

from ontology.formats.rdf.graph import Graph, Object, Text, is_blank
from ontology.iris import XSD

APP = "http://eagle-i.org/ont/app/1.0/"
PREFERRED_LABEL = APP + "preferredLabel"
PREFERRED_DEFINITION = APP + "preferredDefinition"
CREATABLE = ("InstanceCreate", "DataModelCreate", "PrimaryResourceType", "EmbeddedResourceType")

_IN_CLASS_GROUP = APP + "inClassGroup"
_IN_PROPERTY_GROUP = APP + "inPropertyGroup"


def recognises(graph: Graph) -> bool:
    """Whether the files say of some class that records of it can be made."""
    groups = [f"{APP}ClassGroup_{name}" for name in CREATABLE]
    spellings = [each for iri in groups for each in (iri, Text(iri), Text(iri, datatype=XSD + "string"))]
    return any(graph.subjects(_IN_CLASS_GROUP, each) for each in spellings)


class Annotations:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._members: dict[str, dict[str, None]] = {}
        for predicate in (_IN_CLASS_GROUP, _IN_PROPERTY_GROUP):
            for subject, group in graph.pairs(predicate):
                if not is_blank(subject):
                    self._members.setdefault(_iri(group).removeprefix(APP), {})[subject] = None
        self._asked: set[str] = set()

    def classes(self, *groups: str) -> dict[str, None]:
        """The members of any of the groups, in the order of the files."""
        return self._in([f"ClassGroup_{each}" for each in groups])

    def properties(self, *groups: str) -> dict[str, None]:
        return self._in([f"PropertyGroup_{each}" for each in groups])

    def constraint(self, prop: str, side: str) -> list[str]:
        """The classes that override a domain or a range."""
        return [iri for each in self._graph.objects(prop, f"{APP}{side}Constraint") if (iri := _iri(each))]

    def unasked(self) -> list[str]:
        """The groups that have members, and that nobody has asked about."""
        return [APP + each for each in self._members if each not in self._asked]

    def _in(self, groups: list[str]) -> dict[str, None]:
        self._asked.update(groups)
        return {member: None for each in groups for member in self._members.get(each, ())}


def _iri(value: Object) -> str:
    """The files write IRIs as strings too."""
    return value.value.strip() if isinstance(value, Text) else "" if is_blank(value) else value
