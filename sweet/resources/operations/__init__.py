"""The writes, one operation each, with the permission check and the validation inside.

Each takes the user's `Access`, runs in one transaction, and raises a `workflow.rules.RefusedError` or
returns the record.
"""

from sweet.resources.operations.claims import claim_resource, share_resource
from sweet.resources.operations.create import create_resource
from sweet.resources.operations.decide import accept_proposal, return_proposal, withdraw_proposal
from sweet.resources.operations.delete import delete_resource
from sweet.resources.operations.merge import Merge, merge_resources
from sweet.resources.operations.propose import propose_change
from sweet.resources.operations.restore import restore_resource
from sweet.resources.operations.restrict import restrict_resource
from sweet.resources.operations.strays import move_stray, remove_stray
from sweet.resources.operations.transition import transition_resource
from sweet.resources.operations.undelete import undelete_resource
from sweet.resources.operations.update import update_resource

__all__ = [
    "Merge",
    "accept_proposal",
    "claim_resource",
    "create_resource",
    "delete_resource",
    "merge_resources",
    "move_stray",
    "propose_change",
    "remove_stray",
    "restore_resource",
    "restrict_resource",
    "return_proposal",
    "share_resource",
    "transition_resource",
    "undelete_resource",
    "update_resource",
    "withdraw_proposal",
]
