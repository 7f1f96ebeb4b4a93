"""The writes, one operation each, with the permission check and the validation inside.

Each takes the user's `Access`, runs in one transaction, and raises a `workflow.rules.RefusedError` or
returns the record.
"""

from sweet.resources.operations.claims import claim_resource, share_resource
from sweet.resources.operations.create import create_resource
from sweet.resources.operations.decide import accept_proposal, return_proposal, withdraw_proposal
from sweet.resources.operations.delete import delete_resource
from sweet.resources.operations.propose import propose_change
from sweet.resources.operations.restrict import restrict_resource
from sweet.resources.operations.transition import transition_resource
from sweet.resources.operations.update import update_resource

__all__ = [
    "accept_proposal",
    "claim_resource",
    "create_resource",
    "delete_resource",
    "propose_change",
    "restrict_resource",
    "return_proposal",
    "share_resource",
    "transition_resource",
    "update_resource",
    "withdraw_proposal",
]
