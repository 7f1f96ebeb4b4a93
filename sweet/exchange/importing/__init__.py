"""Brings records in from files. Readers yield what `incoming` describes; pages and the API call these."""

from sweet.exchange.importing.jobs import (
    Options,
    can_undo,
    cancel_job,
    create_job,
    discard_job,
    find_job,
    jobs_of,
    open_source,
    set_options,
    start_check,
    start_run,
    start_undo,
)
from sweet.exchange.importing.reports import findings_of, report_csv
from sweet.exchange.importing.rights import reachable_states, why_not_import

__all__ = [
    "Options",
    "can_undo",
    "cancel_job",
    "create_job",
    "discard_job",
    "find_job",
    "findings_of",
    "jobs_of",
    "open_source",
    "reachable_states",
    "report_csv",
    "set_options",
    "start_check",
    "start_run",
    "start_undo",
    "why_not_import",
]
