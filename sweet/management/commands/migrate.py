"""`sweet migrate`: Django's command, which here waits for any other process that is migrating."""

from typing import Any

from django.core.management.commands import migrate

from sweet.management.base import faults_as_refusals
from sweet.management.migrating import turn_to_migrate


class Command(migrate.Command):
    help = "Bring the database up to date with this release."

    def execute(self, *args: Any, **options: Any) -> str | None:
        with faults_as_refusals(), turn_to_migrate():
            return super().execute(*args, **options)
