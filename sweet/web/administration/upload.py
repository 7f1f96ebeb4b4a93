"""Creates a project from an uploaded project file."""

from typing import cast

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from ontology.formats.project_json import FILE_BYTES, read_project
from ontology.report import Finding
from sweet.accounts.models import User
from sweet.projects.loading import Outcome, check_may_create, load_project
from sweet.web.access import is_htmx, onwards, signed_in
from sweet.web.project.starting import STARTS, start_project


@require_http_methods(["GET", "HEAD", "POST"])
@signed_in
def upload_project(request: HttpRequest) -> HttpResponse:
    check_may_create(request.user)
    if request.GET.get("start") in STARTS:
        return start_project(request, request.GET["start"])
    if request.method != "POST":
        return render(request, "administration/upload.html")

    outcome = _load(request)
    if outcome.project and not (outcome.warnings or outcome.errors):
        messages.success(request, _("The project is ready."))
        return onwards(request, reverse("project", args=[outcome.shortcode]))
    # Only the report is swapped, so that the chosen file stays chosen for a second try.
    template = "administration/report.html" if is_htmx(request) else "administration/upload.html"
    return render(request, template, {"outcome": outcome}, status=200 if outcome.accepted else 400)


def _load(request: HttpRequest) -> Outcome:
    if "file" not in request.FILES:
        return Outcome(errors=(Finding("", _("Choose a project file.")),))
    reading = read_project(
        request.FILES.getlist("file")[0].read(FILE_BYTES + 1),
        shortcode=request.POST.get("shortcode", "").strip(),
        shortname=request.POST.get("shortname", "").strip(),
    )
    return load_project(
        reading,
        uploader=cast(User, request.user),
        skip_invalid="skip_invalid" in request.POST,
        validate_only="validate" in request.POST,
    )
