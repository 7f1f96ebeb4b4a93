"""Which reader a file's name calls for."""

from pathlib import PurePosixPath

from django.utils.module_loading import import_string

from sweet.exchange.importing.incoming import Reader
from sweet.exchange.models import ImportJob

Format = ImportJob.Format

ENDINGS = {
    ".xml": Format.DSP_XML,
    **dict.fromkeys((".csv", ".tsv", ".txt", ".xlsx", ".xlsm"), Format.SHEET),
    **dict.fromkeys((".ttl", ".nt", ".nq", ".trig", ".rdf", ".owl", ".jsonld", ".json"), Format.RDF),
}
# By name, since each reader brings libraries that the others do not need.
_READERS = {
    Format.DSP_XML: "sweet.exchange.importing.dsp_xml.read_records",
    Format.RDF: "sweet.exchange.importing.rdf.read_records",
    Format.SHEET: "sweet.exchange.sheets.reading.read_records",
}


def format_of(name: str) -> Format | None:
    return ENDINGS.get(PurePosixPath(name).suffix.lower())


def reader_for(file_format: str) -> Reader:
    reader: Reader = import_string(_READERS[Format(file_format)])
    return reader
