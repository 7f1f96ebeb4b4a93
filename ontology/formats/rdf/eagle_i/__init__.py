"""Reads the eagle-i ontology, and others that carry its annotations."""

from ontology.formats.rdf.eagle_i.annotations import recognises
from ontology.formats.rdf.eagle_i.reading import read

__all__ = ["read", "recognises"]
