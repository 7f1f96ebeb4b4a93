"""Edits of ontologies, classes, properties and fields: pure functions from one model to the next."""

from ontology.editing.edits import Edit, EditError

__all__ = ["Edit", "EditError"]
