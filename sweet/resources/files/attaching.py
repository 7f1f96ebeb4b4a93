"""How an upload becomes part of a record, and what happens to one that never does."""

from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.values import Data, InvalidValueError
from ontology.values.credit import enabled_licenses
from sweet.resources.content import Content
from sweet.resources.files.formats import BY_MIME_TYPE, why_not_for
from sweet.resources.models import Resource, StoredFile
from workflow.access import Access

KEPT_DAYS = 7


@dataclass(frozen=True)
class ProjectFiles:
    """What the value type needs to know of stored files."""

    access: Access

    @property
    def licenses(self) -> tuple[str, ...]:
        return enabled_licenses(self.access.project.legal)

    def facts(self, file_id: str, medium: str) -> Data:
        # The lock holds off the clean-up until the record is saved.
        with transaction.atomic():
            stored = usable_files(self.access).select_for_update(no_key=True).filter(uid=file_id).first()
        if stored is None:
            raise InvalidValueError(no_such_upload())
        found = BY_MIME_TYPE[stored.mime_type]
        if refusal := why_not_for(medium, found, stored.name):
            raise InvalidValueError(refusal)
        return facts_of(stored) | {"medium": medium or found.medium}

    def address(self, file_id: str) -> str:
        return f"{settings.BASE_URL}{reverse('file', args=[self.access.project.shortcode, file_id])}"


def usable_files(access: Access) -> QuerySet[StoredFile]:
    """For a member, those of the project's records and their own uploads."""
    if not access.is_member:
        return StoredFile.objects.none()
    return StoredFile.objects.filter(Q(attached=True) | Q(uploader=access.user_id), project=access.project)


def no_such_upload() -> str:
    message = _(
        "You have no such upload in this project. One that is not saved in a record is kept for {days} days. "
        "Upload the file again."
    )
    return message.format(days=KEPT_DAYS)


def facts_of(stored: StoredFile) -> Data:
    keys = ("mime_type", "size", "checksum", "width", "height", "page_count", "duration")
    known = {key: fact for key in keys if (fact := getattr(stored, key))}
    return {"internal_filename": stored.uid, "original_filename": stored.name, **known}


def attach_files(resource: Resource, content: Content) -> None:
    """Call this in the transaction that stores the content."""
    if ids := [found for value in content.values if (found := value.value_type.stored_file(value.data))]:
        files = StoredFile.objects.filter(uid__in=ids)
        files.filter(attached=False).update(attached=True)
        for stored in files:
            stored.resources.add(resource)


def remove_abandoned_uploads() -> None:
    limit = timezone.now() - timedelta(days=KEPT_DAYS)
    abandoned = StoredFile.objects.filter(attached=False, uploaded_at__lt=limit)
    for pk in list(abandoned.values_list("pk", flat=True)):
        with transaction.atomic():
            if (stored := abandoned.select_for_update().filter(pk=pk).first()) is None:
                continue
            stored.delete()
        # Only once the row is gone for sure, or a record could come to hold a file without its bytes.
        for part in ("original", "copy", "thumbnail"):
            default_storage.delete(stored.storage_name(part))
