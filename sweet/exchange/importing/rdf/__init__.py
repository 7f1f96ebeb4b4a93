"""Reads records from RDF, in the `knora` profile or the `plain` one. Each value shows which it is in."""

from sweet.exchange.importing.rdf.records import read_records

__all__ = ["read_records"]
