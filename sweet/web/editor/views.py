"""The pages for adding and editing a record."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from ontology.iris import derived_id, new_id
from ontology.schema import SchemaClass, by_label
from sweet.resources import operations
from sweet.resources.errors import InvalidError
from sweet.resources.models import Resource
from sweet.resources.queries import find_resource, read_record
from sweet.web.access import class_or_404, is_htmx, onwards, project_view, whole_number
from sweet.web.editor.form import RecordForm
from sweet.web.editor.languages import SUGGESTED_LANGUAGES
from sweet.web.frame import Crumb, class_crumb, record_crumbs, render_page
from sweet.web.links import grid_url, new_record_url, record_url
from sweet.web.workbench.related import next_one_url
from workflow import rules
from workflow.access import Access

form_methods = require_http_methods(["GET", "HEAD", "POST"])


@require_safe
@project_view
def choose_type(request: HttpRequest, access: Access) -> HttpResponse:
    return _choice(request, access, None)


@form_methods
@project_view
def new_record(request: HttpRequest, access: Access, class_key: str) -> HttpResponse:
    resource_class = class_or_404(access, class_key)
    if resource_class.definition.abstract:
        return _choice(request, access, resource_class)
    if not resource_class.creatable:
        raise Http404
    form = RecordForm(access, resource_class)
    refusal = rules.why_not_create(access)
    if request.method == "POST":
        form.bind(request.POST)
        submission = form.submission(allow_incomplete="incomplete" in request.POST)
        # The same form sent twice with the same content, as by a double click, makes one record.
        nonce = request.POST.get("nonce") or new_id()
        resource_id = derived_id(access.user_id or 0, class_key, nonce, repr(submission))
        try:
            return _saved(
                request, access, operations.create_resource(access, class_key, submission, resource_id)
            )
        except rules.RefusedError as error:
            refusal = error
    elif refusal:
        raise refusal
    else:
        form.prefill(request.GET)

    title = _("New {type}").format(type=resource_class.label)
    context = {"title": title, "nonce": new_id(), "cancel_url": grid_url(access, resource_class)}
    return _form_page(request, form, refusal, context, [class_crumb(access, resource_class), Crumb(_("New"))])


@form_methods
@project_view
def edit_record(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    resource = find_resource(access, resource_id)
    refusal = rules.why_not_edit(access, resource)
    if refusal and request.method != "POST":
        messages.error(request, str(refusal))
        return redirect(record_url(access, resource_id))

    record = read_record(access, resource)
    form = RecordForm(access, record.resource_class, record)
    version = resource.version
    if request.method == "POST":
        form.bind(request.POST)
        version = whole_number(request.POST.get("overwrite") or request.POST.get("version")) or 0
        try:
            if "claim" in request.POST:
                resource = operations.claim_resource(access, resource_id)
            submission = form.submission(allow_incomplete="incomplete" in request.POST)
            return _saved(
                request, access, operations.update_resource(access, resource_id, version, submission)
            )
        except rules.RefusedError as error:
            refusal = error

    owns = rules.holds_claim(access, resource)
    context = {
        "title": resource.label,
        "record": record,
        "version": version,
        "stale": owns and version != resource.version,
        "may_claim": not owns and rules.why_not_claim(access, resource) is None,
        "cancel_url": record_url(access, resource_id),
    }
    return _form_page(request, form, refusal, context, [*record_crumbs(access, resource), Crumb(_("Edit"))])


def _choice(request: HttpRequest, access: Access, within: SchemaClass | None) -> HttpResponse:
    if refusal := rules.why_not_create(access):
        raise refusal
    classes = by_label(within.descendants if within else access.schema.classes.values())
    choices = [(each, new_record_url(access, each)) for each in classes if each.creatable]
    context = {
        "own": [choice for choice in choices if not choice[0].definition.builtin],
        "builtin": [choice for choice in choices if choice[0].definition.builtin],
    }
    crumbs = [Crumb(_("New record"))]
    return render_page(request, access, "editor/choose_type.html", context, crumbs=crumbs, current=within)


def _saved(request: HttpRequest, access: Access, resource: Resource) -> HttpResponse:
    url = record_url(access, resource.uid)
    if "another" in request.POST:
        messages.success(request, _('"{label}" is saved. Here is the next one.').format(label=resource.label))
        url = next_one_url(access, resource)
    else:
        messages.success(request, _("Saved as incomplete.") if resource.incomplete else _("Saved."))
    return onwards(request, url)


def _form_page(
    request: HttpRequest,
    form: RecordForm,
    refusal: rules.RefusedError | None,
    context: dict[str, Any],
    crumbs: list[Crumb],
) -> HttpResponse:
    """A refused form comes back with all that was typed into it."""
    status = 200
    if isinstance(refusal, InvalidError):
        form.add_faults(refusal.faults)
        status = 400
    elif refusal:
        context["refusal"] = refusal
        status = 403 if isinstance(refusal, rules.NotAllowedError) else 409
    if refusal or "record" not in context:
        form.know_referred_records()
    template = "editor/form.html" if is_htmx(request) else "editor/page.html"
    context |= {"form": form, "unsaved": refusal is not None, "languages": SUGGESTED_LANGUAGES}
    return render_page(
        request,
        form.page.access,
        template,
        context,
        crumbs=crumbs,
        current=form.resource_class,
        status=status,
    )
