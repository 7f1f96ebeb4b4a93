"""The writes, one operation each, with the permission check and the validation inside.

Each takes the user's `Access`, runs in one transaction, and raises a `workflow.rules.RefusedError` or
returns the record.
"""

from sweet.resources.operations.claims import claim_resource, share_resource
from sweet.resources.operations.create import create_resource
from sweet.resources.operations.delete import delete_resource
from sweet.resources.operations.transition import transition_resource
from sweet.resources.operations.update import update_resource

__all__ = [
    "claim_resource",
    "create_resource",
    "delete_resource",
    "share_resource",
    "transition_resource",
    "update_resource",
]
