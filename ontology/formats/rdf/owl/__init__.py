"""Reads ontologies in plain OWL and RDFS."""

from ontology.formats.rdf.owl.reading import read

__all__ = ["read"]
