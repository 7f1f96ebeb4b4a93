"""The reads. Each takes the reader's `Access` and applies `sweet.resources.visibility`."""

from sweet.resources.queries.lookup import find_resource, find_resource_anywhere, revisions_of
from sweet.resources.queries.records import Record, context_for, read_record, read_records, record_holding
from sweet.resources.queries.selections import (
    SORTS,
    Selection,
    count_by_class,
    count_by_state,
    link_candidates,
    referrers,
    select,
)

__all__ = [
    "SORTS",
    "Record",
    "Selection",
    "context_for",
    "count_by_class",
    "count_by_state",
    "find_resource",
    "find_resource_anywhere",
    "link_candidates",
    "read_record",
    "read_records",
    "record_holding",
    "referrers",
    "revisions_of",
    "select",
]
