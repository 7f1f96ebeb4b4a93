"""`sweet restore`: a site from its backup, into an empty database of either kind."""

from io import StringIO
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser, call_command
from django.db import DatabaseError
from django.utils.translation import gettext as _

from ontology.models import Project
from sweet.backup.restoring import examine, restore_backup
from sweet.management.backups import refusing, summary
from sweet.management.base import SweetCommand, database_fault
from sweet.management.migrating import turn_to_migrate
from sweet.resources.outbox import enqueue_project


class Command(SweetCommand):
    help = "Fill an empty database from a backup, and rebuild the search index and the triplestore."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help=_("what `sweet backup` has written"))
        parser.add_argument(
            "--check", action="store_true", help=_("only see whether the file is whole; change nothing")
        )

    def prepare(self, options: dict[str, Any]) -> None:
        """The backup says which tables to make."""

    def handle(self, *args: Any, file: Path, check: bool, **options: Any) -> None:
        if file.exists() and not file.is_file():
            raise CommandError(_("{file} is a folder or a device. Give the backup's file.").format(file=file))
        with refusing(), file.open("rb") as opened:
            manifest, layout = examine(opened)
            message = _("The backup is whole. Sweet {release} made it of {base_url} at {made_at}.")
            self.stdout.write(message.format_map(vars(manifest)))
            if check:
                return
            try:
                with turn_to_migrate():
                    contents = restore_backup(opened, manifest, layout, self.stderr.write)
            except DatabaseError as error:
                raise CommandError(database_fault(error)) from error
        super().prepare(options)
        self.stdout.write(_("Restored.") + " " + summary(contents))
        self.stdout.flush()
        self._rebuild_triplestore()
        if manifest.base_url != settings.BASE_URL:
            message = _("Records keep their IRIs. To keep their addresses too, set SWEET_BASE_URL to {url}.")
            self.stdout.write(message.format(url=manifest.base_url))

    def _rebuild_triplestore(self) -> None:
        """All that counts is restored by now, so a fault here is no refusal."""
        try:
            call_command("sync", rebuild=True, stdout=StringIO())
        except CommandError as error:
            for project in Project.objects.all():
                enqueue_project(project)
            self.stderr.write(str(error))
            self.stderr.write(
                _("The triplestore is not rebuilt yet. Mend that, then run: sweet sync --rebuild")
            )
        else:
            self.stdout.write(_("The search index and the triplestore are rebuilt."))
