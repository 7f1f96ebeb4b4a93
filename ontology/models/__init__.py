"""The tables that hold a project's model. Requests read `ontology.schema`, which is compiled from them."""

from ontology.models.baselines import Baseline
from ontology.models.entities import Cardinality, Ontology, Property, ResourceClass
from ontology.models.lists import ListEdge, ListNode
from ontology.models.project import Profile, Project

__all__ = [
    "Baseline",
    "Cardinality",
    "ListEdge",
    "ListNode",
    "Ontology",
    "Profile",
    "Project",
    "Property",
    "ResourceClass",
]
