"""Accepts, returns or withdraws a proposal. Doing the same thing a second time changes nothing."""

from collections.abc import Mapping
from dataclasses import replace

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from sweet.accounts.models import User
from sweet.resources.combining import joined_texts
from sweet.resources.conformity import check_classes
from sweet.resources.errors import Fault, InvalidError, StaleError
from sweet.resources.models import Proposal, Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_content
from sweet.resources.proposing import differing
from sweet.resources.queries.proposals import find_proposal, overlay_of
from sweet.resources.stored import load
from sweet.resources.validation import check_links_to, clean_note, revalidate
from sweet.resources.validation.ranges import check_ranges
from workflow import rules
from workflow.access import Access


@transaction.atomic
def accept_proposal(
    access: Access,
    resource_id: str,
    proposal_pk: int,
    edition: int,
    version: int,
    choices: Mapping[str, bool] | None = None,
) -> Proposal:
    """Makes one version, in the author's name. `choices` says for each conflict whether the proposal wins.

    `edition` and `version` are the proposal's and the record's, as the curator saw them.
    """
    proposal, choices = _locked(access, resource_id, proposal_pk), choices or {}
    if _is_repeat(access, proposal, edition, Proposal.Status.ACCEPTED):
        return proposal
    resource = proposal.resource
    _check_open(proposal, edition, rules.why_not_curate(access, resource))
    if resource.deleted_at:
        raise rules.ConflictError(_("The record has been deleted. Bring it back from the bin first."))
    check_version(resource, version)

    stored = load(access.schema, resource)
    found = overlay_of(access, proposal, stored.content)
    if undecided := sorted(found.conflicts - choices.keys()):
        message = _("The record has changed here too. Choose which to keep.")
        raise InvalidError([Fault(key, message) for key in undecided])
    content = found.applied(key for key, taken in choices.items() if taken)
    if differing(stored.content, content):
        published = resource.state_id in access.workflow.public_state_ids
        check_classes(content)
        content = revalidate(access, content, must_be_complete=published)
        check_ranges(access, content, stored.content)
        if content.resource_class is not stored.content.resource_class:
            check_links_to(access, resource, content.resource_class)
        curator = User.objects.get(pk=access.user_id or 0).display_name
        note = joined_texts([proposal.note, _("Accepted by {name}.").format(name=curator)])
        advance(resource)
        write_content(
            replace(access, user_id=proposal.author_id), stored, content, Revision.Action.ACCEPT, note
        )
    return _close(access, proposal, Proposal.Status.ACCEPTED)


@transaction.atomic
def return_proposal(
    access: Access, resource_id: str, proposal_pk: int, edition: int, comment: str
) -> Proposal:
    """It leaves the record alone, so someone else's claim is not in the way."""
    proposal, reply = _locked(access, resource_id, proposal_pk), clean_note(comment)
    if _is_repeat(access, proposal, edition, Proposal.Status.RETURNED) and proposal.reply == reply:
        return proposal
    refusal = rules.why_not_curate(access, proposal.resource)
    _check_open(proposal, edition, refusal if isinstance(refusal, rules.NotAllowedError) else None)
    if not reply:
        raise InvalidError([Fault("comment", _("Tell the author why you return the proposal."))])
    proposal.reply = reply
    return _close(access, proposal, Proposal.Status.RETURNED)


@transaction.atomic
def withdraw_proposal(access: Access, resource_id: str, proposal_pk: int) -> Proposal:
    """What was proposed can still be read afterwards."""
    proposal = _locked(access, resource_id, proposal_pk)
    if refusal := rules.why_not_write(access):
        raise refusal
    if proposal.author_id != access.user_id:
        raise rules.NotAllowedError(_("Only its author can withdraw a proposal."))
    if proposal.status == Proposal.Status.ACCEPTED:
        raise _decided(proposal)
    return _close(access, proposal, Proposal.Status.WITHDRAWN) if proposal.pending else proposal


def _locked(access: Access, resource_id: str, proposal_pk: int) -> Proposal:
    """The lock on a record covers its proposals."""
    seen = find_proposal(access, resource_id, proposal_pk)
    Resource.objects.select_for_update(no_key=True).only("pk").get(pk=seen.resource_id)
    return find_proposal(access, resource_id, proposal_pk)


def _is_repeat(access: Access, proposal: Proposal, edition: int, status: Proposal.Status) -> bool:
    return (proposal.status, proposal.edition, proposal.decided_by_id) == (status, edition, access.user_id)


def _check_open(proposal: Proposal, edition: int, refusal: rules.RefusedError | None) -> None:
    if refusal:
        raise refusal
    if proposal.status != Proposal.Status.OPEN:
        raise _decided(proposal)
    if proposal.edition != edition:
        raise StaleError(_("The author has changed the proposal since you opened it. Look at it again."))


def _decided(proposal: Proposal) -> rules.ConflictError:
    messages: dict[str, str] = {
        Proposal.Status.ACCEPTED: _("{name} has already accepted this proposal."),
        Proposal.Status.RETURNED: _("{name} has already returned this proposal."),
        Proposal.Status.WITHDRAWN: _("{name} has withdrawn this proposal."),
    }
    name = (proposal.decided_by or proposal.author).display_name
    return rules.ConflictError(messages[proposal.status].format(name=name))


def _close(access: Access, proposal: Proposal, status: Proposal.Status) -> Proposal:
    proposal.status, proposal.decided_by_id, proposal.decided_at = status, access.user_id, timezone.now()
    proposal.save(update_fields=["status", "decided_by", "decided_at", "reply"])
    return proposal
