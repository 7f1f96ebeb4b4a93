"""`sweet load-project`: create a project from its file."""

import json
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.formats.project_json import FILE_BYTES, Reading, read_project
from ontology.report import Finding, Report
from standoff.characters import clean_text
from sweet.management.base import SweetCommand
from sweet.projects.loading import Outcome, load_project


class Command(SweetCommand):
    help = "Create a project from a project file."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add(
            "files", nargs="+", metavar="FILE", help=_("a project's JSON, or a zip of it and its Excel lists")
        )
        add("--validate", action="store_true", help=_("check the file and store nothing"))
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
        reading = _read(Path(options["files"][0]), options["shortcode"], options["shortname"])
        outcome = load_project(
            reading, uploader=None, skip_invalid=options["skip_invalid"], validate_only=options["validate"]
        )
        if options["json"]:
            self._print_json(outcome)
        else:
            self._print_report(outcome)
        if not outcome.accepted:
            raise CommandError(_refusal(outcome))

    def _print_json(self, outcome: Outcome) -> None:
        self._has_answered = True
        self.stdout.write(json.dumps(outcome.as_json()))

    def _print_report(self, outcome: Outcome) -> None:
        for finding in outcome.warnings:
            self.stderr.write(_("warning: {finding}").format(finding=finding), self.style.WARNING)
        for finding in outcome.errors:
            self.stderr.write(_("error: {finding}").format(finding=finding))
        if outcome.accepted:
            self.stdout.write(_summary(outcome))


def _read(path: Path, shortcode: str, shortname: str) -> Reading:
    try:
        with path.open("rb") as file:
            content = file.read(FILE_BYTES + 1)
    except OSError as error:
        message = _("The file cannot be read: {cause}.").format(cause=error.strerror)
        return Reading(None, Report([Finding(clean_text(str(path)), message)]))
    return read_project(content, folder=path.parent, shortcode=shortcode, shortname=shortname)


def _summary(outcome: Outcome) -> str:
    counts = outcome.counts
    parts = (
        ngettext("{n} class", "{n} classes", counts.classes).format(n=counts.classes),
        ngettext("{n} property", "{n} properties", counts.properties).format(n=counts.properties),
        ngettext("{n} list", "{n} lists", counts.lists).format(n=counts.lists),
        ngettext("{n} list node", "{n} list nodes", counts.list_nodes).format(n=counts.list_nodes),
    )
    if outcome.project:
        message = _("Loaded project {code}: {counts}.")
    else:
        message = _("Project {code} can be loaded: {counts}. Nothing was stored.")
    summary = message.format(code=outcome.shortcode, counts=", ".join(parts))
    return " ".join([summary, _("What is invalid is left out.")]) if outcome.errors else summary


def _refusal(outcome: Outcome) -> str:
    count = len(outcome.errors)
    refusal = ngettext("Refused, with {n} error.", "Refused, with {n} errors.", count).format(n=count)
    way_out = [_("Mend the file, or load the rest with --skip-invalid.")] if outcome.can_skip else []
    return " ".join([refusal, _("Nothing was stored."), *way_out])
