"""The reads. Each takes the reader's `Access` and applies `sweet.resources.visibility`."""

from sweet.resources.queries.curation import awaiting_review, count_awaiting_review, returned_to
from sweet.resources.queries.lookup import find_resource, find_resource_anywhere, revisions_of
from sweet.resources.queries.ordering import SORTS
from sweet.resources.queries.proposals import own_proposal, proposed_content
from sweet.resources.queries.records import Record, context_for, read_record, read_records, record_holding
from sweet.resources.queries.selections import (
    Selection,
    count_by_state,
    link_candidates,
    select,
)

__all__ = [
    "SORTS",
    "Record",
    "Selection",
    "awaiting_review",
    "context_for",
    "count_awaiting_review",
    "count_by_state",
    "find_resource",
    "find_resource_anywhere",
    "link_candidates",
    "own_proposal",
    "proposed_content",
    "read_record",
    "read_records",
    "record_holding",
    "returned_to",
    "revisions_of",
    "select",
]
