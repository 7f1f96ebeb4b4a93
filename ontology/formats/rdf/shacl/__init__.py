"""SHACL shapes as a model, and a model as shapes for the `plain` profile."""

from ontology.formats.rdf.shacl.reading import read, recognises
from ontology.formats.rdf.shacl.writing import write_shacl

__all__ = ["read", "recognises", "write_shacl"]
