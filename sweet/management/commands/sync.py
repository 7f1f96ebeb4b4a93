"""`sweet sync`: brings the triplestore up to date, checks it, or rebuilds it."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _

from ontology.models import Project
from sweet.management.base import SweetCommand
from sweet.projects.deleting import purge_deleted
from sweet.resources.models import OutboxEntry
from sweet.triplestore import audit, ledger
from sweet.triplestore.client import RejectedError, Store
from sweet.triplestore.location import store_endpoints
from sweet.triplestore.sync import drain, subject_of

_SHOWN = 50


class Command(SweetCommand):
    help = "Send waiting changes to the triplestore. Also checks or rebuilds it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--check", action="store_true", help=_("then compare store and database; exit 1 if they differ")
        )
        parser.add_argument(
            "--rebuild", action="store_true", help=_("write everything anew, and remove what does not belong")
        )

    def handle(self, *args: Any, check: bool, rebuild: bool, **options: Any) -> None:
        projects = list(Project.objects.order_by("shortcode"))
        with store_endpoints() as endpoints:
            store = Store(endpoints)
            count = _send(store, projects, check=check, rebuild=rebuild)
            self.stdout.write(_("Records and models sent: {count}.").format(count=count))
            differences = [each for one in projects for each in audit.check(store, one)] if check else []
        if faults := [*_set_aside(), *_described(differences)]:
            raise CommandError("\n".join(faults))
        if check:
            self.stdout.write(_("The triplestore agrees with the database."))


def _send(store: Store, projects: Sequence[Project], *, check: bool, rebuild: bool) -> int:
    purge_deleted(store)
    unknown = ledger.unknown_projects(store)
    OutboxEntry.objects.exclude(retry_at=None).update(retry_at=None)
    if rebuild:
        try:
            return sum(audit.rebuild(store, project) for project in projects)
        except RejectedError as error:
            raise CommandError(_("The triplestore answers {answer}").format(answer=error)) from error
    # A check reports a store that has lost a project, where a plain sync mends it.
    for project in ledger.changed_projects(store) if check else unknown:
        ledger.enqueue_whole(store, project)
    return drain(store)


def _set_aside() -> Iterator[str]:
    entries = OutboxEntry.objects.exclude(error="").select_related("project", "resource").order_by("pk")
    for entry in entries[:_SHOWN]:
        yield _("{subject} is set aside: {cause}").format(subject=subject_of(entry), cause=entry.error)
    yield from _more(entries.count())


def _described(differences: Sequence[audit.Difference]) -> Iterator[str]:
    for each in differences[:_SHOWN]:
        message = _("{subject}: {missing} missing and {extra} extra triples, such as {example}")
        yield message.format_map(vars(each))
    yield from _more(len(differences))
    if differences:
        yield _("The triplestore differs from the database. Mend it with: sweet sync --rebuild")


def _more(count: int) -> Iterator[str]:
    if count > _SHOWN:
        yield _("… and {count} more.").format(count=count - _SHOWN)
