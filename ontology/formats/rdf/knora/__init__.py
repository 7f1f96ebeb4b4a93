"""Knora's ontologies and lists, as knora-base spells them or as DSP's API serves them."""

from ontology.formats.rdf.knora.reading import has_fields, read, read_only_lists, recognises
from ontology.formats.rdf.knora.spelling import respell
from ontology.formats.rdf.knora.writing import write_owl

__all__ = ["has_fields", "read", "read_only_lists", "recognises", "respell", "write_owl"]
