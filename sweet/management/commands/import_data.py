"""`sweet import-data`: bring records in from a file, list the imports of a project, or undo one."""

import json
import sys
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _

from ontology.models import Project
from standoff.characters import clean_text
from sweet.accounts.backends import find_user
from sweet.exchange import importing
from sweet.exchange.importing import running
from sweet.exchange.models import ImportJob
from sweet.management import import_reports
from sweet.management.base import SweetCommand
from sweet.management.class_names import class_key
from sweet.management.sheet_flags import add_sheet_flags, sheet_options
from sweet.resources.errors import InvalidError
from workflow.access import Access, access_for
from workflow.models import Role
from workflow.rules import RefusedError


class Command(SweetCommand):
    help = "Import records from DSP XML, CSV, XLSX or RDF."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("code", metavar="CODE", help=_("the project's shortcode"))
        add("file", nargs="?", metavar="FILE", help=_("a data file, or a zip of one with its media"))
        add("--class", dest="class_name", default="", metavar="NAME", help=_("the class of a sheet's rows"))
        add("--dry-run", action="store_true", help=_("check the file and store nothing"))
        add("--skip-invalid", action="store_true", help=_("import in spite of errors, with stray values"))
        add("--state", default="", help=_("the state of new records, instead of the first"))
        add("--user", default="", metavar="NAME", help=_("import as this user, with their rights"))
        add("--create-stubs", action="store_true", help=_("make a stub for a label that no record has"))
        add("--list", action="store_true", help=_("list the project's imports"))
        add("--undo", metavar="ID", help=_('take back the import with this id, or the last one with "last"'))
        add_sheet_flags(parser)
        add("--json", action="store_true", help=_("print the result as one JSON object"))

    def execute(self, *args: Any, **options: Any) -> str | None:
        self._has_answered = False
        try:
            return super().execute(*args, **options)
        except (CommandError, SystemExit) as stop:
            # A script gets its JSON object also when it is the usage or the database that is at fault.
            if options.get("json") and not self._has_answered:
                cause = stop if isinstance(stop, CommandError) else stop.__context__
                self._print_json(import_reports.refusal_json(str(cause)))
            raise

    def handle(self, *args: Any, **options: Any) -> None:
        if [bool(options["file"]), options["list"], bool(options["undo"])].count(True) != 1:
            raise CommandError(_("Give one of FILE, --list and --undo."), returncode=2)
        if options["dry_run"] and not options["file"]:
            raise CommandError(_("--dry-run goes with a file."), returncode=2)
        access = _access(options["code"], options["user"])
        try:
            if options["list"]:
                self._list(access, as_json=options["json"])
            elif options["undo"]:
                self._undo(access, options["undo"], as_json=options["json"])
            else:
                self._import(access, options)
        except InvalidError as error:
            raise CommandError(" ".join(fault.message for fault in error.faults)) from error
        except RefusedError as refusal:
            raise CommandError(str(refusal)) from refusal

    def _import(self, access: Access, options: dict[str, Any]) -> None:
        chosen = importing.Options(
            class_key=class_key(access, options["class_name"]),
            state=clean_text(options["state"]),
            skip_invalid=options["skip_invalid"],
            create_stubs=options["create_stubs"],
            reader_options=sheet_options(options),
        )
        path = Path(options["file"])
        # What keeps the file from being opened is said before a job is made of it.
        path.open("rb").close()
        with import_reports.progress_bar(sys.stderr) as watcher:
            job = running.import_file(access, path, chosen, dry_run=options["dry_run"], watcher=watcher)
        try:
            self._report(job, as_json=options["json"])
        finally:
            if not job.busy and not job.records.exists():
                job.delete()

    def _undo(self, access: Access, job_id: str, *, as_json: bool) -> None:
        if job_id == "last":
            last = importing.jobs_of(access).filter(records__undone=False).first()
            job_id = last.uid if last else job_id
        with import_reports.progress_bar(sys.stderr) as watcher:
            job = running.undo_here(access, job_id, watcher)
        self._report(job, as_json=as_json)

    def _list(self, access: Access, *, as_json: bool) -> None:
        running.close_abandoned(ImportJob.objects.filter(project=access.project))
        jobs = list(importing.jobs_of(access))
        if as_json:
            self._print_json({"imports": [import_reports.listed_json(job) for job in jobs]})
        else:
            self.stdout.write("\n".join(map(import_reports.listed, jobs)) or _("There are no imports."))

    def _report(self, job: ImportJob, *, as_json: bool) -> None:
        if as_json:
            self._print_json(import_reports.result_json(job))
        else:
            for is_error, line in import_reports.finding_lines(job):
                self.stderr.write(line, self.style.ERROR if is_error else self.style.WARNING)
        if not import_reports.succeeded(job):
            raise CommandError(import_reports.refusal(job))
        if not as_json:
            self.stdout.write(import_reports.summary(job))

    def _print_json(self, result: dict[str, object]) -> None:
        self._has_answered = True
        self.stdout.write(json.dumps(result))


def _access(code: str, user_name: str) -> Access:
    """With no user, the operator may do what an admin may."""
    code = clean_text(code).upper()
    if not (project := Project.objects.filter(shortcode=code).first()):
        known = ", ".join(Project.objects.order_by("shortcode").values_list("shortcode", flat=True))
        message = _('There is no project "{code}". The shortcodes in use: {known}.')
        raise CommandError(message.format(code=code[:80], known=known or _("none")))
    if not user_name:
        return Access(project, role=Role.ADMIN)
    if not (user := find_user(user_name)):
        raise CommandError(_('There is no user "{name}".').format(name=clean_text(user_name)[:80]))
    return access_for(user, project)
