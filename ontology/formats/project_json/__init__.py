"""Reads the project JSON of Knora and DSP, in all its forms since 2019."""

from ontology.formats.project_json.limits import FILE_BYTES
from ontology.formats.project_json.reading import Reading, read_project

__all__ = ["FILE_BYTES", "Reading", "read_project"]
