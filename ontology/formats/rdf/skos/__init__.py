"""SKOS vocabularies as lists, and lists as SKOS."""

from ontology.formats.rdf.skos.reading import read_lists
from ontology.formats.rdf.skos.writing import write_skos

__all__ = ["read_lists", "write_skos"]
