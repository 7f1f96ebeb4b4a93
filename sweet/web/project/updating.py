"""The "file" tab of the model: compares a new file with the stored model, and updates that."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from ontology.formats.reading import read_model
from ontology.report import Finding
from sweet.accounts.models import User
from sweet.projects.lists import load_lists
from sweet.projects.loading import Outcome
from sweet.projects.updating.operation import Update, set_before_admin, update_project
from sweet.web.access import is_htmx, onwards, whole_number
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from sweet.web.project.admins import admin_view
from sweet.web.project.files import Upload, chooser_limits
from workflow.access import Access
from workflow.rules import RefusedError, why_not_write

SHOWN_DIFFERENCES = 1000
WAYS = ("merge", "overwrite", "lists")


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def update(request: HttpRequest, access: Access) -> HttpResponse:
    way = request.POST["way"] if request.POST.get("way") in WAYS else WAYS[0]
    context: dict[str, Any] = {"limits": chooser_limits(), "way": way, "shown": SHOWN_DIFFERENCES}
    status = 200
    if request.method == "POST":
        if refusal := why_not_write(access):
            raise refusal
        try:
            context |= _attempt(request, access, Upload.of(request), way)
        except RefusedError as refusal:
            context["outcome"] = Outcome(errors=(Finding("", str(refusal)),))
        outcome = context["outcome"]
        context["change"] = set_before_admin(access, outcome, project_url(access, "update-project"))
        if outcome.project:
            messages.success(request, _("The model has been updated."))
            # The change's own page shows how far the records have followed.
            if isinstance(outcome, Update) and outcome.logged and outcome.effects:
                return onwards(request, project_url(access, "model-change", outcome.logged.uid))
            return onwards(request, project_url(access, "model-changes"))
        status = 409 if context.get("overtaken") else 200 if outcome.accepted else 400
        context["differences"] = outcome.differences[:SHOWN_DIFFERENCES]
        context["more"] = len(outcome.differences[SHOWN_DIFFERENCES:])
    template = "projects/comparison.html" if is_htmx(request) and request.POST else "projects/update.html"
    crumbs = [Crumb(_("Model"), project_url(access, "model")), Crumb(_("File"))]
    return render_page(request, access, template, context, crumbs=crumbs, status=status)


def _attempt(request: HttpRequest, access: Access, upload: Upload, way: str) -> dict[str, Any]:
    """It takes a second post to change anything, and that holds only for the model that was compared."""
    confirmed = "confirmed" in request.POST
    overtaken = confirmed and whole_number(request.POST.get("version")) != access.project.model_version
    reading = read_model(upload.files, shortcode=access.project.shortcode, lists_only=way == "lists")
    skip_invalid, validate_only = "skip_invalid" in request.POST, overtaken or not confirmed
    if way == "lists":
        uploader = User.objects.get(pk=upload.user_id)
        outcome = load_lists(
            reading, uploader=uploader, skip_invalid=skip_invalid, validate_only=validate_only
        )
    else:
        outcome = update_project(
            access,
            reading,
            name=upload.name,
            skip_invalid=skip_invalid,
            overwrite=way == "overwrite",
            validate_only=validate_only,
        )
    if outcome.project:
        upload.discard()
    elif reading.definition:
        upload.keep()
    return {"outcome": outcome, "upload": upload, "overtaken": overtaken, "skipping": skip_invalid}
