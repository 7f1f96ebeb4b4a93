"""What the commands that load a project file share: opening it, and the words for the outcome."""

from pathlib import Path

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.formats.project_json import FILE_BYTES, Reading, read_project
from ontology.report import Finding, Report
from standoff.characters import clean_text
from sweet.projects.loading import Outcome
from sweet.projects.updating.operation import Update


def read_file(
    path: Path, *, shortcode: str = "", shortname: str = "", lists_only: bool = False
) -> tuple[bytes, Reading]:
    try:
        with path.open("rb") as file:
            content = file.read(FILE_BYTES + 1)
    except OSError as error:
        message = _("The file cannot be read: {cause}.").format(cause=error.strerror)
        return b"", Reading(None, Report([Finding(clean_text(str(path)), message)]))
    return content, read_project(
        content, folder=path.parent, shortcode=shortcode, shortname=shortname, lists_only=lists_only
    )


def warning_lines(outcome: Outcome) -> list[str]:
    return [_("warning: {finding}").format(finding=finding) for finding in outcome.warnings]


def error_lines(outcome: Outcome) -> list[str]:
    return [_("error: {finding}").format(finding=finding) for finding in outcome.errors]


def summary(outcome: Outcome, *, stored: bool, lists_only: bool) -> str:
    counts = outcome.counts
    parts = (
        ngettext("{n} class", "{n} classes", counts.classes).format(n=counts.classes),
        ngettext("{n} property", "{n} properties", counts.properties).format(n=counts.properties),
        ngettext("{n} list", "{n} lists", counts.lists).format(n=counts.lists),
        ngettext("{n} list node", "{n} list nodes", counts.list_nodes).format(n=counts.list_nodes),
    )
    if lists_only and stored:
        message = _("Loaded lists into project {code}: {counts}.")
    elif lists_only:
        message = _("The lists for project {code} can be loaded: {counts}. Nothing was stored.")
    elif stored:
        message = _("Loaded project {code}: {counts}.")
    else:
        message = _("Project {code} can be loaded: {counts}. Nothing was stored.")
    text = message.format(code=outcome.shortcode, counts=", ".join(parts[2:] if lists_only else parts))
    return " ".join([text, _("What is invalid is left out.")]) if outcome.errors else text


def comparison_lines(update: Update) -> list[str]:
    sections = {
        _("Differences"): update.differences,
        _("Changed both here and in the file"): update.clashes,
        _("Effects on records"): (*update.effects, *update.workflow_effects),
    }
    return [
        line
        for heading, entries in sections.items()
        if entries
        for line in (f"{heading}:", *(f"  {each}" for each in entries))
    ]


def update_summary(update: Update) -> str:
    count = len(update.differences)
    if not count:
        message = _("The file changes nothing in project {code}.")
    elif update.project:
        message = ngettext(
            "Updated project {code}: {n} difference.", "Updated project {code}: {n} differences.", count
        )
    else:
        message = _("Project {code} can be updated. Nothing was stored.")
    unaffected = (
        [_("No record is affected.")] if count and not (update.effects or update.workflow_effects) else []
    )
    return " ".join([message.format(code=update.shortcode, n=count), *unaffected])


def refusal(outcome: Outcome) -> str:
    count = len(outcome.errors)
    text = ngettext("Refused, with {n} error.", "Refused, with {n} errors.", count).format(n=count)
    way_out = [_("Mend the file, or load the rest with --skip-invalid.")] if outcome.can_skip else []
    return " ".join([text, _("Nothing was stored."), *way_out])
