"""`sweet load-project`: create a project from its files, or update one."""

import json
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _

from ontology.formats.given import Syntax, from_disk
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.reading import Reading, read_model_paths
from ontology.models import Project
from ontology.report import Finding
from standoff.characters import clean_text
from sweet.management import reports
from sweet.management.base import SweetCommand
from sweet.projects.lists import load_lists
from sweet.projects.loading import Outcome, load_project
from sweet.projects.updating.operation import Update, update_project
from workflow.access import Access
from workflow.models import Role
from workflow.rules import RefusedError


class Command(SweetCommand):
    help = "Create or update a project from a project file or an ontology."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add(
            "files",
            nargs="+",
            metavar="FILE",
            help=_("a project's JSON, or RDF files; also a folder or a zip"),
        )
        add("--validate", action="store_true", help=_("check the file and store nothing"))
        add("--lists", action="store_true", help=_("load only the lists, into a project that exists"))
        add("--update", action="store_true", help=_("bring a project that exists up to the file"))
        add("--overwrite", action="store_true", help=_("with --update: drop what was changed in the browser"))
        add("--skip-invalid", action="store_true", help=_("leave out what is invalid and load the rest"))
        add("--shortcode", default="", metavar="C", help=_("use this shortcode instead of the file's"))
        add("--shortname", default="", metavar="N", help=_("use this shortname instead of the file's"))
        add("--json", action="store_true", help=_("print the result as one JSON object"))

    def execute(self, *args: Any, **options: Any) -> str | None:
        self._has_answered = False
        try:
            return super().execute(*args, **options)
        except (CommandError, SystemExit) as stop:
            # A script gets its JSON object also when it is the usage or the database that is at fault.
            if options.get("json") and not self._has_answered:
                cause = stop if isinstance(stop, CommandError) else stop.__context__
                self._print_json(Outcome(errors=(Finding("", str(cause)),)))
            raise

    def handle(self, *args: Any, **options: Any) -> None:
        if options["lists"] and options["shortname"]:
            raise CommandError(_("With --lists, the project is named by its shortcode alone."), returncode=2)
        if options["overwrite"] and (options["lists"] or not options["update"]):
            raise CommandError(_("--overwrite goes with --update, and not with --lists."), returncode=2)
        paths = [Path(each) for each in options["files"]]
        if (
            len(paths) > 1
            and sum(each.suffix.lower() == ".json" and not _is_json_ld(each) for each in paths) > 1
        ):
            raise CommandError(_("Give one project file at a time."), returncode=2)
        reading = read_model_paths(
            paths, shortcode=options["shortcode"], shortname=options["shortname"], lists_only=options["lists"]
        )
        manner = {"skip_invalid": options["skip_invalid"], "validate_only": options["validate"]}
        try:
            if options["update"] and not options["lists"]:
                outcome = _update(reading, paths, options, manner)
            else:
                outcome = (load_lists if options["lists"] else load_project)(reading, uploader=None, **manner)
        except RefusedError as refusal:
            outcome = Outcome(errors=(Finding("", str(refusal)),))
        if options["json"]:
            self._print_json(outcome)
        else:
            self._print_report(outcome, lists_only=options["lists"])
        if not outcome.accepted:
            raise CommandError(reports.refusal(outcome))

    def _print_json(self, outcome: Outcome) -> None:
        self._has_answered = True
        self.stdout.write(json.dumps(outcome.as_json()))

    def _print_report(self, outcome: Outcome, *, lists_only: bool) -> None:
        for line in reports.warning_lines(outcome):
            self.stderr.write(line, self.style.WARNING)
        for line in reports.error_lines(outcome):
            self.stderr.write(line)
        if isinstance(outcome, Update):
            ending = [reports.update_summary(outcome)] if outcome.accepted else []
            for line in (*reports.comparison_lines(outcome), *ending):
                self.stdout.write(line)
        elif outcome.accepted:
            self.stdout.write(reports.summary(outcome, stored=bool(outcome.project), lists_only=lists_only))


def _update(reading: Reading, paths: list[Path], options: dict[str, Any], manner: dict[str, Any]) -> Outcome:
    given, report = reading.definition, reading.report
    if given is None:
        return Outcome(warnings=tuple(report.warnings), errors=tuple(report.errors))
    project = Project.objects.filter(shortcode=given.shortcode).first()
    if project is None:
        message = _("There is no project {code} to update. Name one with --shortcode, or leave out --update.")
        missing = Finding("", message.format(code=given.shortcode))
        return Outcome(shortcode=given.shortcode, errors=(*report.errors, missing))
    return update_project(
        Access(project, role=Role.ADMIN),
        reading,
        name=", ".join(clean_text(each.resolve().name) for each in paths),
        shortname=given.shortname if options["shortname"] else "",
        overwrite=options["overwrite"],
        wait=True,
        **manner,
    )


def _is_json_ld(path: Path) -> bool:
    try:
        return all(file.syntax is Syntax.JSON_LD for file, _path in from_disk([path]))
    except UnreadableError:
        return False
