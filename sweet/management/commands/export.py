"""`sweet export`: write a project's records or its model to a file."""

import codecs
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _

from ontology.models import Profile, Project
from standoff.characters import clean_text
from sweet.exchange.exporting import MODEL_FORMATS, RECORD_FORMATS, Download, export_model, export_records
from sweet.management.base import SweetCommand
from sweet.management.class_names import class_key
from sweet.resources.errors import InvalidError
from sweet.resources.queries import Selection
from workflow.access import Access
from workflow.models import Role
from workflow.rules import RefusedError

_FOR_RECORDS = {"class_key": "--class", "public": "--public", "history": "--history"}
_BINARY = ("xlsx", "dsp-zip")


class Command(SweetCommand):
    help = "Write a project's records or its model to a file."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("code", metavar="CODE", help=_("the project's shortcode"))
        add("--format", required=True, choices=[*RECORD_FORMATS, *MODEL_FORMATS], help=_("what to write"))
        add(
            "--profile",
            default="",
            choices=Profile.values,
            help=_("the shape of RDF; by default the project's"),
        )
        add(
            "--class",
            dest="class_key",
            metavar="NAME",
            help=_("only records of this class and its subclasses"),
        )
        add("--public", action="store_true", help=_("only what a visitor may see"))
        add("--history", action="store_true", help=_("with earlier values and deleted records (knora RDF)"))
        add("--strict", action="store_true", help=_("write only what DSP accepts, and report the rest"))
        add("-o", "--output", metavar="FILE", help=_("write to this file instead of standard output"))

    def handle(self, *args: Any, **options: Any) -> None:
        output = options["output"] and Path(options["output"])
        if options["format"] == "dsp-xml" and output and output.suffix.lower() == ".zip":
            options["format"] = "dsp-zip"
        _check_usage(options)
        if not output and options["format"] in _BINARY and self.stdout.isatty():
            raise CommandError(_("This format is not text. Name a file with -o."), returncode=2)
        download = _download(_project(options["code"]), options)
        if output:
            _save(download.chunks, output)
        else:
            self._print(download.chunks)
        for finding in download.report.warnings:
            self.stderr.write(_("warning: {finding}").format(finding=finding), self.style.WARNING)

    def _print(self, chunks: Iterable[bytes]) -> None:
        # The file is UTF-8, whatever the terminal's encoding.
        if buffer := getattr(self.stdout, "buffer", None):
            self.stdout.flush()
            buffer.writelines(chunks)
            buffer.flush()
        else:
            for text in codecs.iterdecode(chunks, "utf-8"):
                self.stdout.write(text, ending="")


def _check_usage(options: dict[str, Any]) -> None:
    misplaced = [
        flag for name, flag in _FOR_RECORDS.items() if options[name] and options["format"] in MODEL_FORMATS
    ]
    misplaced += ["--strict"] * (options["strict"] and options["format"] != "project-json")
    if options["format"] == "shacl":
        misplaced = [flag for flag in misplaced if flag != "--public"]
    if misplaced:
        message = _("{flags} cannot be used with the format {name}.")
        raise CommandError(message.format(flags=", ".join(misplaced), name=options["format"]), returncode=2)


def _project(given: str) -> Project:
    code = clean_text(given).upper()
    if project := Project.objects.filter(shortcode=code).first():
        return project
    known = ", ".join(Project.objects.order_by("shortcode").values_list("shortcode", flat=True))
    message = _('There is no project "{code}". The shortcodes in use: {known}.')
    raise CommandError(message.format(code=code[:80], known=known or _("none")))


def _download(project: Project, options: dict[str, Any]) -> Download:
    access = Access(project, role=None if options["public"] else Role.ADMIN)
    key = class_key(access, options["class_key"] or "")
    try:
        if options["format"] in MODEL_FORMATS:
            return export_model(access, options["format"], strict=options["strict"], public=options["public"])
        selection = Selection(resource_class=access.schema.classes.get(key))
        download = export_records(
            access, selection, options["format"], profile=options["profile"], history=options["history"]
        )
    except InvalidError as error:
        raise CommandError(" ".join(fault.message for fault in error.faults)) from None
    except RefusedError as error:
        raise CommandError(str(error)) from None
    if not access.sees_project:
        download.report.warn("", _("The project is private, so none of its records is public."))
    return download


def _save(chunks: Iterable[bytes], path: Path) -> None:
    """An export that fails half way leaves an earlier one as it was."""
    direct = path.is_symlink() or (path.exists() and not path.is_file()) or not path.parent.is_dir()
    partial = path if direct else path.with_name(f".{path.name}.part")
    try:
        with partial.open("wb") as file:
            file.writelines(chunks)
        if not direct:
            partial.replace(path)
    finally:
        if not direct:
            partial.unlink(missing_ok=True)
