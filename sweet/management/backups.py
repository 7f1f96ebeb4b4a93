"""What `sweet backup` and `sweet restore` share."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import CommandError
from django.utils.translation import gettext as _

from sweet.backup.archive import BackupError
from sweet.backup.saving import Contents


@contextmanager
def refusing() -> Iterator[None]:
    try:
        yield
    except BackupError as error:
        raise CommandError(error) from error


def summary(contents: Contents) -> str:
    message = _(
        "Projects: {projects}. Records: {records}. Versions: {versions}. Accounts: {users}. Files: {files}."
    )
    return message.format(
        projects=contents.rows["ontology_project"],
        records=contents.rows["resources_resource"],
        versions=contents.rows["resources_revision"],
        users=contents.rows["accounts_user"],
        files=contents.files,
    )
