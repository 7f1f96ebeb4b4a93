"""Who has done what lately, and for which providers."""

from django.db.models import QuerySet

from sweet.resources.models import ProviderChoice, Resource, Revision
from sweet.resources.visibility import sees
from workflow.access import Access

_OWN_CHANGES = 500


def recent_revisions(access: Access, provider: Resource | None, limit: int) -> QuerySet[Revision]:
    """Newest first, for members only. They see the bin, so deletions are among them."""
    if not access.is_member:
        return Revision.objects.none()
    resources = Resource.objects.filter(project=access.project, parent=None)
    if provider:
        resources = resources.filter(provider=provider)
    # The latest revisions belong to the records that changed last, and for those there is an index.
    latest = resources.order_by("-modified_at", "-id").values("pk")[:limit]
    revisions = Revision.objects.filter(resource__in=latest).select_related("author", "resource")
    return revisions.defer("snapshot").order_by("-created_at", "-id")[:limit]


def own_providers(access: Access) -> list[Resource]:
    """Those that the user has chosen, or whose records they have changed lately, the latest first."""
    used = list(ProviderChoice.objects.filter(user=access.user_id or 0).values_list("chosen_at", "provider"))
    if access.is_member:
        changes = Revision.objects.filter(author=access.user_id).order_by("-id")[:_OWN_CHANGES]
        used += changes.values_list("created_at", "resource__provider")
    last_used = {pk: when for when, pk in sorted(each for each in used if each[1])}
    # By key alone: given the project too, SQLite would walk through all of its records.
    rows = Resource.objects.filter(pk__in=last_used)
    found = (row for row in rows if sees(access, row) and row.resource_class_id in access.schema.provider_ids)
    return sorted(found, key=lambda provider: last_used[provider.pk], reverse=True)
