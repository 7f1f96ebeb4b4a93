"""Proposes a correction to a published record. Nothing that is live changes."""

from dataclasses import replace

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from sweet.resources.combining import repointed
from sweet.resources.content import Content, Submission
from sweet.resources.files.attaching import attach_files
from sweet.resources.models import Proposal, Resource
from sweet.resources.operations.writing import check_version, write_stubs
from sweet.resources.proposing import differing
from sweet.resources.queries import find_resource
from sweet.resources.queries.proposals import overlay_of, own_proposal
from sweet.resources.snapshots import snapshot_of
from sweet.resources.stored import load
from sweet.resources.validation import check_links_to, clean_note, validate
from workflow import rules
from workflow.access import Access


class NoChangeError(rules.RefusedError):
    """The proposal would leave the record as it is."""


@transaction.atomic
def propose_change(
    access: Access, resource_id: str, version: int, submission: Submission, comment: str = ""
) -> Proposal:
    """Needs no claim. The user's pending proposal is amended, and keeps its comment if given none."""
    resource = find_resource(access, resource_id, lock=True)
    if refusal := rules.why_not_propose(access, resource):
        raise refusal
    check_version(resource, version)
    note = clean_note(comment)

    live = load(access.schema, resource).content
    earlier = own_proposal(access, resource)
    found = earlier and overlay_of(access, earlier, live)
    before = found.applied(found.conflicts) if found else live
    after = _with_known_stubs(validate(access, before, submission, must_be_complete=True), before, earlier)
    if not differing(live, after):
        message = _("This is the record as it stands, so there is nothing to propose.")
        raise NoChangeError(f"{message} {_('You can withdraw your proposal.')}" if earlier else message)
    if after.resource_class is not live.resource_class:
        check_links_to(access, resource, after.resource_class)

    if earlier is None:
        proposal = Proposal(resource=resource, author_id=access.user_id or 0, note=note)
    elif (
        earlier.status == Proposal.Status.OPEN and note in ("", earlier.note) and not differing(before, after)
    ):
        return earlier
    else:
        proposal = earlier
        proposal.edition += 1
        proposal.note = note or earlier.note
        proposal.status = Proposal.Status.OPEN
    after = write_stubs(access, after)
    for holder in (after, *(value.inner for value, _hidden in after.walk() if value.inner)):
        attach_files(resource, holder)
    proposal.base_version, proposal.created_at = resource.version, timezone.now()
    proposal.label, proposal.snapshot = after.label, snapshot_of(after)
    proposal.contested = sorted(found.conflicts) if found else []
    proposal.save()
    return proposal


def _with_known_stubs(after: Content, before: Content, earlier: Proposal | None) -> Content:
    """A form that is sent twice asks again for the stubs that it has made. It gets the same ones."""
    asked = {value.target_id: value.stub for value, _hidden in after.walk() if value.stub}
    if not (earlier and asked):
        return after
    linked = {name for value, _hidden in before.walk() for name in value.references}
    rows = Resource.objects.filter(uid__in=linked, stub=True, deleted_at=None, created_by=earlier.author_id)
    made = {(row.resource_class_id, row.label): row.uid for row in rows}
    same = {
        uid: made[key] for uid, stub in asked.items() if (key := (stub.resource_class.id, stub.label)) in made
    }

    def plain_links(content: Content) -> Content:
        return content.with_values(
            replace(
                value,
                stub=None if value.target_id in same else value.stub,
                inner=value.inner and plain_links(value.inner),
            )
            for value in content.values
        )

    return repointed(plain_links(after), same)
