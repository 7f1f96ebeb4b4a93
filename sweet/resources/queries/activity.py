"""Who has done what lately, for which providers, and how much each has."""

from django.db.models import Count, QuerySet

from sweet.resources.models import ProviderChoice, Resource, Revision
from sweet.resources.visibility import provided_by, visible_resources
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
    found = visible_resources(access).filter(pk__in=last_used, resource_class__in=access.schema.provider_ids)
    return sorted(found, key=lambda provider: last_used[provider.pk], reverse=True)


def count_within(access: Access, provider: Resource | None, column: str) -> dict[int, int]:
    """How many of the provider's records, or of all, the reader sees in each class or in each state."""
    resources = visible_resources(access)
    if provider:
        resources = resources.filter(provided_by(access, provider))
    return dict(resources.values_list(column).annotate(Count("pk")))
