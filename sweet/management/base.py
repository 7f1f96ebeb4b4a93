"""What all of Sweet's commands share: a database that is ready, and refusals without a traceback."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.core.management.commands import migrate
from django.db import DatabaseError, OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from sweet.management.migrating import turn_to_migrate
from sweet.operating.fullness import is_full


class SweetCommand(BaseCommand):
    """Raise CommandError to refuse (exit status 1), with `returncode=2` for wrong usage.

    The first line of `help` is what `sweet --help` shows.
    """

    # The checks import every page, which would slow each command down. The tests run them.
    requires_system_checks = ()
    suppressed_base_arguments = {
        "--version",
        "--verbosity",
        "--settings",
        "--pythonpath",
        "--traceback",
        "--no-color",
        "--force-color",
    }
    _called_from_command_line: bool

    def get_version(self) -> str:
        return version("sweet")

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        # An abbreviation that works today would break when a later release adds a flag.
        return super().create_parser(prog_name, subcommand.replace("_", "-"), allow_abbrev=False, **kwargs)

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            with faults_as_refusals():
                self.prepare(options)
                return super().execute(*args, **options)
        except CommandError as refusal:
            if not self._called_from_command_line or options["traceback"]:
                raise
            self.stderr.write(str(refusal))
            sys.exit(refusal.returncode)

    def prepare(self, options: dict[str, Any]) -> None:
        """Runs before `handle`: makes the data folder and brings the database up to date."""
        with turn_to_migrate():
            try:
                executor = MigrationExecutor(connection)
            except DatabaseError as error:
                raise CommandError(database_fault(error)) from error
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                call_command(migrate.Command(), interactive=False, verbosity=0)


@contextmanager
def faults_as_refusals() -> Iterator[None]:
    """What is wrong with the machine or the settings is the operator's to mend, and needs no traceback."""
    try:
        yield
    except OperationalError as error:
        raise CommandError(database_fault(error)) from error
    except BrokenPipeError:
        raise
    except OSError as error:
        if is_full(error) and not error.filename:
            raise CommandError(_("The disk is full. Make room, and run the command again.")) from error
        raise CommandError(f"{error.filename}: {error.strerror}." if error.filename else error) from error
    except ImproperlyConfigured as error:
        raise CommandError(error) from error


def database_fault(error: DatabaseError) -> str:
    if is_full(error):
        message = _("The disk of the database {name} is full: {cause}. Make room, and run the command again.")
    elif connection.vendor == "sqlite":
        message = _("Cannot use the database {name}: {cause}. Check the file and the space on its disk.")
    else:
        message = _("Cannot use the database {name}: {cause}. Check DATABASE_URL, and that its server runs.")
    cause = str(error).partition("\n")[0].rstrip(".")
    return message.format(name=connection.settings_dict["NAME"], cause=cause)
