"""`sweet export`: write a project to a file."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _

from ontology.models import Project
from standoff.characters import clean_text
from sweet.exchange.project_file import Export, export_project_file
from sweet.management.base import SweetCommand

_FORMATS: dict[str, Callable[[Project, dict[str, Any]], Export]] = {
    "project-json": lambda project, options: export_project_file(project, strict=options["strict"]),
}


class Command(SweetCommand):
    help = "Write a project's model to a file."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("code", metavar="CODE", help=_("the project's shortcode"))
        add("--format", required=True, choices=list(_FORMATS), help=_("what to write"))
        add("--strict", action="store_true", help=_("write only what DSP accepts, and report the rest"))
        add("-o", "--output", metavar="FILE", help=_("write to this file instead of standard output"))

    def handle(self, *args: Any, **options: Any) -> None:
        code = clean_text(options["code"]).upper()
        if not (project := Project.objects.filter(shortcode=code).first()):
            known = ", ".join(Project.objects.order_by("shortcode").values_list("shortcode", flat=True))
            message = _('There is no project "{code}". The shortcodes in use: {known}.')
            raise CommandError(message.format(code=code[:80], known=known or _("none")))
        export = _FORMATS[options["format"]](project, options)
        if options["output"] is None:
            self._print(export.content)
        else:
            Path(options["output"]).write_text(export.content, encoding="utf-8")
        for finding in export.warnings:
            self.stderr.write(_("warning: {finding}").format(finding=finding), self.style.WARNING)

    def _print(self, content: str) -> None:
        # The file is UTF-8, whatever the terminal's encoding.
        if reconfigure := getattr(self.stdout, "reconfigure", None):
            reconfigure(encoding="utf-8")
        self.stdout.write(content)
