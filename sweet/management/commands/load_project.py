"""`sweet load-project`: create a project from its file."""

import json
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _

from ontology.report import Finding
from sweet.management import reports
from sweet.management.base import SweetCommand
from sweet.projects.lists import load_lists
from sweet.projects.loading import Outcome, load_project


class Command(SweetCommand):
    help = "Create a project from a project file."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add(
            "files", nargs="+", metavar="FILE", help=_("a project's JSON, or a zip of it and its Excel lists")
        )
        add("--validate", action="store_true", help=_("check the file and store nothing"))
        add("--lists", action="store_true", help=_("load only the lists, into a project that exists"))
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
        if len(options["files"]) > 1:
            raise CommandError(_("Give one project file at a time."), returncode=2)
        if options["lists"] and options["shortname"]:
            raise CommandError(_("With --lists, the project is named by its shortcode alone."), returncode=2)
        _content, reading = reports.read_file(
            Path(options["files"][0]),
            shortcode=options["shortcode"],
            shortname=options["shortname"],
            lists_only=options["lists"],
        )
        load = load_lists if options["lists"] else load_project
        outcome = load(
            reading, uploader=None, skip_invalid=options["skip_invalid"], validate_only=options["validate"]
        )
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
        if outcome.accepted:
            self.stdout.write(reports.summary(outcome, stored=bool(outcome.project), lists_only=lists_only))
