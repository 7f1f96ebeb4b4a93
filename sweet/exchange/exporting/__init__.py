"""Exports of records and of the model: the one way out for the command, the pages and the API."""

from sweet.exchange.exporting.download import Download
from sweet.exchange.exporting.model import MODEL_FORMATS, export_model
from sweet.exchange.exporting.records import RDF_FORMATS, RECORD_FORMATS, export_records

__all__ = ["MODEL_FORMATS", "RDF_FORMATS", "RECORD_FORMATS", "Download", "export_model", "export_records"]
