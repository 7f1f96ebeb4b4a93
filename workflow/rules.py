"""The claim and transition rules. Each answers None, or a refusal that says why in a sentence.

Operations raise the refusal; pages show it beside the action that is not available.
"""

from typing import Protocol

from django.utils.translation import gettext as _

from workflow.access import Access
from workflow.models import Role, Transition


class RefusedError(Exception):
    """An action cannot be taken. The message is for the user."""


class NotAllowedError(RefusedError):
    """The user's role does not allow it."""


class ArchivedError(NotAllowedError):
    """Nobody's role allows it, as long as the project is archived."""


class ConflictError(RefusedError):
    """The role allows it, but the record is claimed by another, not claimed, or has changed."""


class IncompleteError(RefusedError):
    """The record lacks required values."""


class Record(Protocol):
    @property
    def state_id(self) -> int: ...
    @property
    def owner_id(self) -> int | None: ...
    @property
    def owner_name(self) -> str: ...
    @property
    def incomplete(self) -> bool: ...
    @property
    def stub(self) -> bool: ...


def why_not_write(access: Access) -> RefusedError | None:
    """What stands in the way of any change to a project's records, files, model or workflow."""
    if access.project.archived:
        return ArchivedError(_("This project is archived, so nothing in it can be changed."))
    return None


def open_transitions(access: Access, state_id: int | None) -> list[Transition]:
    """The transitions out of a state that the user may take. An archived project has none."""
    if why_not_write(access):
        return []
    return [each for each in access.workflow.out_of(state_id) if access.has(each.role)]


def holds_claim(access: Access, record: Record) -> bool:
    return record.owner_id is not None and record.owner_id == access.user_id


def why_not_create(access: Access) -> RefusedError | None:
    if open_transitions(access, None):
        return None
    by_role = NotAllowedError(_("Your role in this project does not allow you to create records."))
    return why_not_write(access) or by_role


def why_not_claim(access: Access, record: Record) -> RefusedError | None:
    return _role_refusal(access, record) or _claimed_by_another(access, record)


def why_not_edit(access: Access, record: Record) -> RefusedError | None:
    if refusal := why_not_claim(access, record):
        return refusal
    return (
        None if holds_claim(access, record) else ConflictError(_("Claim this record before you change it."))
    )


def why_not_share(access: Access, record: Record) -> RefusedError | None:
    """Owners can always give their claim up, and an admin can release anyone's."""
    if refusal := why_not_write(access):
        return refusal
    if holds_claim(access, record):
        return None
    if record.owner_id is None:
        return _role_refusal(access, record) or ConflictError(_("Nobody has claimed this record."))
    return None if access.is_admin else why_not_claim(access, record)


def why_not_move(access: Access, record: Record, transition: Transition) -> RefusedError | None:
    if refusal := why_not_write(access):
        return refusal
    if not access.has(transition.role):
        message = _('"{transition}" needs the role {role}.')
        return NotAllowedError(message.format(transition=transition.label, role=Role(transition.role).label))
    if refusal := _claimed_by_another(access, record):
        return refusal
    if record.incomplete and transition.target.needs_complete:
        # A stub is incomplete even if its type requires nothing.
        if record.stub:
            return IncompleteError(
                _("This record is a stub. Edit it, fill in what it needs, and save it first.")
            )
        return IncompleteError(_("This record is incomplete. Fill in its required fields first."))
    return None


def why_not_propose(access: Access, record: Record) -> RefusedError | None:
    """Whoever may create records may propose a correction to a published one, claimed or not."""
    if refusal := why_not_write(access):
        return refusal
    if why_not_create(access):
        return NotAllowedError(_("Your role in this project does not allow you to propose changes."))
    if record.state_id not in access.workflow.public_state_ids:
        return ConflictError(_("Changes can only be proposed for a published record."))
    # Where nobody may change the record, nobody could accept the proposal.
    return None if access.workflow.out_of(record.state_id) else _role_refusal(access, record)


def curates(access: Access, state_id: int) -> bool:
    return access.has(Role.CURATOR) and bool(open_transitions(access, state_id))


def why_not_curate(access: Access, record: Record) -> RefusedError | None:
    """For accepting a proposal and for restricting a record. Neither needs the claim."""
    if refusal := why_not_write(access):
        return refusal
    if not access.has(Role.CURATOR):
        return NotAllowedError(_("This needs the role {role}.").format(role=Role.CURATOR.label))
    return why_not_claim(access, record)


def _role_refusal(access: Access, record: Record) -> RefusedError | None:
    if refusal := why_not_write(access):
        return refusal
    if open_transitions(access, record.state_id):
        return None
    state = access.workflow.states_by_id[record.state_id].label
    roles = [each.role for each in access.workflow.out_of(record.state_id)]
    if not roles:
        return NotAllowedError(_('Records in the state "{state}" cannot be changed.').format(state=state))
    message = _('Changing a record in the state "{state}" needs the role {role}.')
    return NotAllowedError(message.format(state=state, role=Role(min(roles)).label))


def _claimed_by_another(access: Access, record: Record) -> RefusedError | None:
    if record.owner_id is None or holds_claim(access, record):
        return None
    return ConflictError(_("{name} has claimed this record.").format(name=record.owner_name))
