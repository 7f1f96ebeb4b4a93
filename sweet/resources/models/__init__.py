"""The tables of records. Only `sweet.resources.operations` writes them."""

from sweet.resources.models.files import StoredFile
from sweet.resources.models.history import Proposal, Revision
from sweet.resources.models.projections import OutboxEntry, Reference, SearchEntry
from sweet.resources.models.records import Resource, Value

__all__ = [
    "OutboxEntry",
    "Proposal",
    "Reference",
    "Resource",
    "Revision",
    "SearchEntry",
    "StoredFile",
    "Value",
]
