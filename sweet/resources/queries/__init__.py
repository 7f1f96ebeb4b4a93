"""The reads. Each takes the reader's `Access` and applies `sweet.resources.visibility`."""

from sweet.resources.queries.lookup import find_resource, find_resource_anywhere, revisions_of
from sweet.resources.queries.records import Record, read_record, read_records
from sweet.resources.queries.selections import SORTS, Selection, count_by_class, link_candidates, select

__all__ = [
    "SORTS",
    "Record",
    "Selection",
    "count_by_class",
    "find_resource",
    "find_resource_anywhere",
    "link_candidates",
    "read_record",
    "read_records",
    "revisions_of",
    "select",
]
