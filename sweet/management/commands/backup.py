"""`sweet backup`: the whole site in one file."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.db import DatabaseError, connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils.translation import gettext as _

from sweet import datadir
from sweet.backup.saving import save_backup
from sweet.management.backups import refusing, summary
from sweet.management.base import SweetCommand, database_fault
from sweet.operating.fullness import is_full


class Command(SweetCommand):
    help = "Write all records, history, files and accounts to one file, while people go on working."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help=_("replaced once the backup is whole"))
        parser.add_argument(
            "--despite-lost-files",
            action="store_true",
            help=_("write it even if files of records are missing from the storage, or altered"),
        )

    def prepare(self, options: dict[str, Any]) -> None:
        """Only a new database is migrated: a backup is what one makes before an upgrade."""
        datadir.prepare(settings.DATA_DIR)
        try:
            is_new = not MigrationRecorder(connection).has_table()
        except DatabaseError as error:
            raise CommandError(database_fault(error)) from error
        if is_new:
            super().prepare(options)

    def handle(self, *args: Any, file: Path, despite_lost_files: bool, **options: Any) -> None:
        try:
            with refusing():
                contents = save_backup(file, self.stderr.write, despite_lost_files=despite_lost_files)
        except OSError as error:
            if not is_full(error):
                raise
            message = _(
                "No backup was written: the disk of {file} is full. Make room, or choose another disk."
            )
            raise CommandError(message.format(file=file)) from error
        self.stdout.write(_("The backup is in {file}.").format(file=file))
        self.stdout.write(summary(contents))
