"""Sweet's own annotations, which say of a model what Knora OWL or SHACL cannot.

An export is read back before it is finished, and only what came back different is annotated. So whatever
the standard terms can say is said once, and can be edited there.
"""

from ontology.formats.rdf.annotations.reading import is_annotated, with_annotations
from ontology.formats.rdf.annotations.writing import annotations

__all__ = ["annotations", "is_annotated", "with_annotations"]
