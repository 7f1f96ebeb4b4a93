"""Reads the project JSON of Knora and DSP, in all its forms since 2019, and writes it."""

from ontology.formats.project_json.json_schema import project_schema
from ontology.formats.project_json.limits import FILE_BYTES
from ontology.formats.project_json.reading import Reading, read_project
from ontology.formats.project_json.strict import write_strict
from ontology.formats.project_json.writing import write_project

__all__ = ["FILE_BYTES", "Reading", "project_schema", "read_project", "write_project", "write_strict"]
