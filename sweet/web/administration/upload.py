"""Creates a project from uploaded files, after a report and a preview."""

from dataclasses import replace
from typing import Any, cast

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from ontology.definition import ProjectDefinition
from ontology.formats.reading import read_model
from ontology.models import Project
from ontology.report import Finding
from standoff.characters import clean_text
from sweet.accounts.models import User
from sweet.projects.creating import longname_faults
from sweet.projects.identifiers import identifier_faults, suggest_shortcode, suggest_shortname
from sweet.projects.loading import Outcome, check_may_create, load_project
from sweet.web.access import is_htmx, onwards, signed_in
from sweet.web.project.files import Upload, chooser_limits
from sweet.web.project.preview import preview_of
from sweet.web.project.starting import STARTS, start_project
from workflow.rules import RefusedError


@require_http_methods(["GET", "HEAD", "POST"])
@signed_in
def upload_project(request: HttpRequest) -> HttpResponse:
    check_may_create(request.user)
    if request.GET.get("start") in STARTS:
        return start_project(request, request.GET["start"])
    if request.method != "POST":
        return render(request, "administration/upload.html", {"limits": chooser_limits()})
    try:
        context = _load(request, Upload.of(request))
    except RefusedError as refusal:
        context = {"outcome": Outcome(errors=(Finding("", str(refusal)),))}
    outcome = context["outcome"]
    # Whoever confirms a preview has read its warnings.
    if outcome.project and not outcome.errors and ("staged" in request.POST or not outcome.warnings):
        messages.success(request, _("The project is ready."))
        return onwards(request, reverse("project", args=[outcome.shortcode]))
    # Only the report is swapped, so that the chosen file stays chosen for a second try.
    template = "administration/report.html" if is_htmx(request) else "administration/upload.html"
    status = 200 if outcome.accepted else 400
    return render(request, template, {**context, "limits": chooser_limits()}, status=status)


def _load(request: HttpRequest, upload: Upload) -> dict[str, Any]:
    posted = request.POST
    typed = {
        key: " ".join(clean_text(posted.get(key, "")).split()) for key in ("name", "shortcode", "shortname")
    }
    typed["shortcode"] = typed["shortcode"].upper()
    faults = [*longname_faults(typed["name"]), *identifier_faults(typed["shortcode"], typed["shortname"])]
    errors = {each.field: each.message for each in faults if typed[each.field]} if upload.key else {}
    usable = {key: "" if key in errors else typed[key] for key in ("shortcode", "shortname")}
    reading = read_model(upload.files, shortcode=usable["shortcode"], shortname=usable["shortname"])
    public = "private" not in posted if "privacy" in posted else None
    outcome = load_project(
        reading,
        uploader=cast(User, request.user),
        skip_invalid="skip_invalid" in posted,
        validate_only="validate" in posted or bool(errors),
        longname=typed["name"],
        public=public,
    )
    if outcome.project:
        upload.discard()
        return {"outcome": outcome}
    definition = reading.definition
    context = {"outcome": replace(outcome, accepted=False) if errors else outcome, "errors": errors}
    if definition is None and not any("short" in each.place for each in outcome.errors):
        return context
    upload.keep()
    if definition:
        context["namesake"] = Project.objects.filter(shortcode=definition.shortcode).first()
        context |= {"preview": preview_of(definition), "private": not definition.public}
        typed = {key: typed[key] or offered for key, offered in _offered(definition).items()}
    return context | {"upload": upload, "typed": typed} | ({} if public is None else {"private": not public})


def _offered(definition: ProjectDefinition) -> dict[str, str]:
    """The file's names, or free ones where those are taken."""
    taken = {each.field for each in identifier_faults(definition.shortcode, definition.shortname)}
    return {
        "name": definition.longname,
        "shortcode": suggest_shortcode() if "shortcode" in taken else definition.shortcode,
        "shortname": suggest_shortname(definition.shortname)
        if "shortname" in taken
        else definition.shortname,
    }
