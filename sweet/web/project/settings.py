"""The settings page, and archiving."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from ontology.storage import default_iri_base
from ontology.texts import reading_language
from ontology.values.credit import enabled_licenses, license_of
from sweet.projects.archiving import set_archived
from sweet.projects.settings import (
    Settings,
    UnconfirmedBaseError,
    base_warning,
    change_settings,
    why_shortcode_is_fixed,
)
from sweet.projects.updating.judging import Judge
from sweet.resources.errors import InvalidError, StaleError
from sweet.web.editor.languages import SUGGESTED_LANGUAGES
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from sweet.web.project.admins import admin_view
from sweet.web.project.settings_form import SettingsForm
from workflow.access import Access
from workflow.rules import ConflictError, NotAllowedError, RefusedError


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def project_settings(request: HttpRequest, access: Access) -> HttpResponse:
    stored = Settings.of(access.project)
    form = seen = SettingsForm.of(stored)
    if request.method != "POST":
        return _page(request, access, {"form": form, "seen": seen})
    form, seen = (
        SettingsForm.posted(request.POST),
        SettingsForm.from_json(request.POST.get("seen", "")) or seen,
    )
    context: dict[str, Any] = {"form": form, "seen": seen, "confirmed": "confirmed" in request.POST}
    try:
        if faults := form.faults():
            raise InvalidError(faults)
        changed = change_settings(access, *form.changes_to(stored, seen), confirmed=context["confirmed"])
    except InvalidError as refusal:
        errors = {each.field: each.message for each in reversed(refusal.faults)}
        return _page(request, access, context | {"errors": errors}, 400)
    except UnconfirmedBaseError:
        errors = {"iri_base": _("Tick the box below to change the base all the same.")}
        return _page(request, access, context | {"errors": errors}, 400)
    except StaleError as refusal:
        again = _("What you typed is still here. Save again to put it in place of theirs.")
        return _page(
            request, access, {**_caught_up(form, seen, stored), "refusal": f"{refusal} {again}"}, 409
        )
    except RefusedError as refusal:
        status = (
            403
            if isinstance(refusal, NotAllowedError)
            else 409
            if isinstance(refusal, ConflictError)
            else 400
        )
        return _page(request, access, context | {"refusal": str(refusal)}, status)
    messages.success(request, _("The settings are saved.") if changed else _("Nothing was changed."))
    return HttpResponseRedirect(project_url(access, "project-settings"))


@require_POST
@admin_view
def archive(request: HttpRequest, access: Access) -> HttpResponse:
    archived = request.POST.get("archived") == "yes"
    try:
        set_archived(access, archived)
    except StaleError as refusal:
        messages.error(request, str(refusal))
    else:
        if not archived:
            messages.success(request, _("The project is open for changes again."))
    return HttpResponseRedirect(project_url(access, "project-settings"))


def _caught_up(form: SettingsForm, seen: SettingsForm, stored: Settings) -> dict[str, SettingsForm]:
    """Today's settings with the admin's own edits on top, so that saving again takes back nothing else."""
    before, wanted = form.changes_to(stored, seen)
    judge = Judge(keeps_form_choices=False)
    edited = replace(stored, **judge.attributes((), before, stored, wanted, list(vars(stored))))
    return {"form": SettingsForm.of(edited), "seen": SettingsForm.of(stored)}


def _page(request: HttpRequest, access: Access, context: dict[str, Any], status: int = 200) -> HttpResponse:
    form, project = context["form"], access.project
    licenses = dict.fromkeys((*enabled_licenses({}), *enabled_licenses(project.legal)))
    shared = {
        "value": form.value,
        "own_language": reading_language(),
        "languages": SUGGESTED_LANGUAGES,
        "licenses": [(license_of(iri), iri in form.texts["enabled_licenses"]) for iri in licenses],
        "fixed": why_shortcode_is_fixed(project),
        "base_warning": base_warning(access),
        "default_base": default_iri_base(access.schema.definition),
    }
    crumbs = [Crumb(_("Settings"))]
    return render_page(
        request, access, "projects/settings.html", shared | context, crumbs=crumbs, status=status
    )
