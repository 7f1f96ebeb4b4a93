"""`knora-create-ontology`: load a project file into a running server. It uses no database or data folder."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from django.core.management import CommandError
from django.utils.translation import gettext as _

from ontology.formats.project_json import Reading
from ontology.report import Report
from sweet.management import remote, reports
from sweet.projects.loading import Counts, Outcome
from sweet.projects.workflows.files import checked_workflow


def parse_arguments(arguments: list[str]) -> Namespace:
    parser = ArgumentParser(
        prog="knora-create-ontology",
        description=_("Create a project on a running Sweet server from its project file."),
        allow_abbrev=False,
    )
    add = parser.add_argument
    default = " " + _("(default: %(default)s)")
    add("file", metavar="FILE", help=_("a project's JSON, or a zip of it and its Excel lists"))
    add("-s", "--server", type=_server, default="localhost:3333", help=_("the server's address") + default)
    add("-u", "--user", default="root@example.com", help=_("a user name or e-mail address") + default)
    add("-p", "--password", default="test", help=_("that user's password") + default)
    add("-v", "--validate", action="store_true", help=_("only check the file; this needs no server"))
    add("-l", "--lists", action="store_true", help=_("load only the lists, into a project that exists"))
    return parser.parse_args(arguments)


def run(arguments: list[str]) -> int:
    """Gives the exit status."""
    options = parse_arguments(arguments)
    content, reading = reports.read_file(Path(options.file), lists_only=options.lists)
    outcome = _validated(reading)
    if outcome.accepted and not options.validate:
        lists_of = outcome.shortcode if options.lists else ""
        try:
            outcome = remote.send(
                options.server, options.user, options.password, content, reading.workbooks, lists_of
            )
        except CommandError as error:
            sys.stderr.write(f"{error}\n")
            return 1
    sys.stderr.writelines(
        f"{line}\n" for line in reports.warning_lines(outcome) + reports.error_lines(outcome)
    )
    if not outcome.accepted:
        sys.stderr.write(reports.refusal(outcome) + "\n")
        return 1
    sys.stdout.write(reports.summary(outcome, stored=not options.validate, lists_only=options.lists) + "\n")
    return 0


def _validated(reading: Reading) -> Outcome:
    """All that can be said of the file without a server."""
    report = Report(list(reading.report.errors), list(reading.report.warnings))
    if (definition := reading.definition) is None:
        return Outcome(warnings=tuple(report.warnings), errors=tuple(report.errors))
    checked_workflow(definition.workflow, report)
    return Outcome(
        accepted=not report.errors,
        shortcode=definition.shortcode,
        counts=Counts.of(definition),
        warnings=tuple(report.warnings),
        errors=tuple(report.errors),
    )


def _server(given: str) -> str:
    try:
        return remote.server_url(given)
    except ValueError:
        raise ArgumentTypeError(_("give a host and no path, as in https://data.example.org")) from None
