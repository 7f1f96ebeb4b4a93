"""Merges one record into another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.utils.translation import gettext as _

from sweet.resources.combining import joined_texts
from sweet.resources.content import Submission
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.merging import merged_content
from sweet.resources.models import Merger, Reference, Resource, Revision
from sweet.resources.operations.repointing import repoint
from sweet.resources.operations.writing import advance, check_version, write_content, write_marks
from sweet.resources.queries import find_resource
from sweet.resources.stored import load
from sweet.resources.validation import check_links_to, clean_note, revalidate, validate
from sweet.resources.visibility import sees
from workflow import rules
from workflow.access import Access
from workflow.models import Role

MAX_REFERRERS = 10_000
"""On SQLite all other writers wait for a merge, and give up after 30 seconds."""


@dataclass(frozen=True)
class Merge:
    """With no `label` the survivor keeps its own. `keep` is explained at `merged_content`."""

    other_id: str
    version: int
    other_version: int
    label: str | None = None
    keep: Mapping[str, Sequence[str]] = field(default_factory=dict)
    comment: str = ""
    allow_hidden: bool = False
    """Go ahead although a public record gives way to one that the public does not see."""


@transaction.atomic
def merge_resources(access: Access, resource_id: str, merge: Merge) -> Resource:
    """The record keeps its id, class, state and claim. The other goes to the bin, and its links come here."""
    # Always in the same order, or two merges of one pair could deadlock.
    locked = {uid: find_resource(access, uid, lock=True) for uid in sorted({resource_id, merge.other_id})}
    survivor, gone = locked[resource_id], locked[merge.other_id]
    check_merge(access, survivor, gone)
    check_version(survivor, merge.version)
    check_version(gone, merge.other_version)
    if goes_into_hiding(access, survivor, gone) and not merge.allow_hidden:
        message = _('"{gone}" is public and "{survivor}" is not. Confirm that public links may lead nowhere.')
        raise InvalidError([Fault("allow_hidden", message.format(gone=gone.label, survivor=survivor.label))])

    stored = load(access.schema, survivor)
    published = survivor.state_id in access.workflow.public_state_ids
    content = merged_content(stored, load(access.schema, gone), merge.keep)
    texts = Submission(
        merge.label, note=content.note, curator_note=content.curator_note, allow_incomplete=True
    )
    content = validate(access, content, texts, must_be_complete=False)
    content = revalidate(access, content, must_be_complete=published)

    said = _("“{gone}” was merged into “{survivor}”.").format(gone=gone.label, survivor=content.label)
    note = joined_texts([said, clean_note(merge.comment)])
    advance(survivor)
    write_content(access, stored, content, Revision.Action.MERGE, note)
    advance(gone)
    gone.deleted_at = gone.modified_at
    gone.owner = gone.claimed_at = None
    write_marks(access, gone, Revision.Action.MERGE, note)
    Merger.objects.filter(survivor=gone).update(survivor=survivor)
    Merger.objects.create(gone=gone, survivor=survivor)
    repoint(access, gone, survivor, note)
    return survivor


def why_not_merge(access: Access, resource: Resource) -> rules.RefusedError | None:
    """A merge needs no claim, but nobody else may hold one on either record."""
    if not access.has(Role.CURATOR):
        return rules.NotAllowedError(_("Only a curator can merge records."))
    return rules.why_not_claim(access, resource)


def check_merge(access: Access, survivor: Resource, gone: Resource) -> None:
    """Refuses a pair that cannot be merged this way round, whatever is chosen."""
    for resource in (survivor, gone):
        if refusal := why_not_merge(access, resource):
            named = isinstance(refusal, rules.ConflictError)
            raise rules.ConflictError(f"“{resource.label}”: {refusal}") if named else refusal
    if survivor.pk == gone.pk:
        raise InvalidError([Fault("other", _("A record cannot be merged with itself. Choose another."))])
    check_links_to(access, gone, access.schema.classes_by_id[survivor.resource_class_id])
    if Reference.objects.filter(target=gone, source__deleted_at=None)[MAX_REFERRERS:].exists():
        message = _('More than {limit:,} records refer to "{label}". Keep it, and merge the other into it.')
        raise InvalidError([Fault("other", message.format(limit=MAX_REFERRERS, label=gone.label))])


def goes_into_hiding(access: Access, survivor: Resource, gone: Resource) -> bool:
    visitor = Access(access.project)
    return sees(visitor, gone) and not sees(visitor, survivor)
