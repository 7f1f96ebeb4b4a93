"""Remembers the providers that a user chooses, so that they can be offered again."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from sweet.resources.errors import NotFoundError
from sweet.resources.models import ProviderChoice, Resource
from sweet.resources.queries import find_resource
from workflow.access import Access

REMEMBERED = 20


@transaction.atomic
def remember_provider(access: Access, resource_id: str) -> Resource:
    provider = find_resource(access, resource_id)
    if provider.resource_class_id not in access.schema.provider_ids:
        raise NotFoundError(_("There is no such provider, or you may not see it."))
    ProviderChoice.objects.update_or_create(
        user_id=access.user_id or 0, provider=provider, defaults={"chosen_at": timezone.now()}
    )
    own = ProviderChoice.objects.filter(user=access.user_id or 0, provider__project=access.project)
    own.filter(pk__in=list(own.order_by("-chosen_at").values_list("pk", flat=True)[REMEMBERED:])).delete()
    return provider
