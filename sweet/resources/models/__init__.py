"""The tables of records. Only the operations write them, and `sweet.resources.files` its own."""

from sweet.resources.models.autosaves import Autosave
from sweet.resources.models.bulk import BulkItem, BulkRun
from sweet.resources.models.curation import Proposal, Return
from sweet.resources.models.files import StoredFile
from sweet.resources.models.history import Revision
from sweet.resources.models.mergers import Merger
from sweet.resources.models.projections import OutboxEntry, Reference, SearchEntry
from sweet.resources.models.providers import ProviderChoice
from sweet.resources.models.records import Resource, Value
from sweet.resources.models.terms import FormerTerm

__all__ = [
    "Autosave",
    "BulkItem",
    "BulkRun",
    "FormerTerm",
    "Merger",
    "OutboxEntry",
    "Proposal",
    "ProviderChoice",
    "Reference",
    "Resource",
    "Return",
    "Revision",
    "SearchEntry",
    "StoredFile",
    "Value",
]
