"""Finds stored files for a reader, through the visibility filter."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from ontology.values import VALUE_TYPES
from sweet.resources.errors import NotFoundError
from sweet.resources.files.attaching import usable_files
from sweet.resources.models import StoredFile, Value
from sweet.resources.visibility import sees_value, sees_within
from workflow.access import Access


def find_file(access: Access, file_id: str) -> StoredFile:
    """Members get the files of all revisions. The public gets one only while it sees a value that is it."""
    files = usable_files(access) if access.is_member else StoredFile.objects.filter(project=access.project)
    stored = files.filter(uid=file_id).first()
    if stored is None or not (access.is_member or _is_shown(access, stored)):
        raise NotFoundError(_("There is no such file, or you may not see it."))
    return stored


def files_of(values: Collection[Value]) -> dict[str, StoredFile]:
    """By id, in at most one query. The caller got `values` through the visibility filter."""
    ids = {VALUE_TYPES[value.type].stored_file(value.data) for value in values} - {None}
    return StoredFile.objects.in_bulk(ids, field_name="uid")


def _is_shown(access: Access, stored: StoredFile) -> bool:
    media_types = [name for name, kind in VALUE_TYPES.items() if kind.is_media]
    values = Value.objects.filter(resource__in=stored.resources.all(), type__in=media_types)
    return any(
        VALUE_TYPES[value.type].stored_file(value.data) == stored.uid
        and sees_within(access, value.resource)
        and sees_value(access, value.resource, value)
        for value in values.select_related("resource")
    )
