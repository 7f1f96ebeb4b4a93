"""Changes the workflow of a project that has records."""

from sweet.projects.workflows.changing import (
    UnconfirmedError,
    UnsoundError,
    change_workflow,
    remove_state,
    set_claim_limit,
)

__all__ = ["UnconfirmedError", "UnsoundError", "change_workflow", "remove_state", "set_claim_limit"]
