"""Claims and shares a record. A claim is a lock, not content: it makes no new version."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from sweet.resources import outbox
from sweet.resources.models import Resource
from sweet.resources.queries import find_resource
from workflow import rules
from workflow.access import Access


@transaction.atomic
def claim_resource(access: Access, resource_id: str) -> Resource:
    """Of several simultaneous claims exactly one wins, because the UPDATE itself asks for a free record."""
    seen = find_resource(access, resource_id)
    if refusal := rules.why_not_claim(access, seen):
        raise refusal
    free = Resource.objects.filter(pk=seen.pk, owner=None, state=seen.state_id, deleted_at=None)
    if free.update(owner=access.user_id, claimed_at=timezone.now()):
        outbox.enqueue_resource(seen)

    resource = find_resource(access, resource_id)
    if not rules.holds_claim(access, resource):
        changed = rules.ConflictError(_("The record changed just now. Try again."))
        raise rules.why_not_claim(access, resource) or changed
    return resource


@transaction.atomic
def share_resource(access: Access, resource_id: str) -> Resource:
    """Gives up the user's own claim or, for an admin, releases another's."""
    resource = find_resource(access, resource_id, lock=True)
    if refusal := rules.why_not_share(access, resource):
        raise refusal
    resource.owner = resource.claimed_at = None
    resource.save(update_fields=["owner", "claimed_at"])
    outbox.enqueue_resource(resource)
    return resource
