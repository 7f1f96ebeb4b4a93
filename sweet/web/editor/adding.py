"""The pages for a new record: choosing its type, an empty form, and a copy of another record."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from ontology.iris import derived_id
from sweet.resources import autosaves, operations
from sweet.resources.autosaves import Opening
from sweet.resources.queries import find_resource, read_record
from sweet.web.access import class_or_404, onwards, project_view
from sweet.web.editor import unsaved
from sweet.web.editor.choosing import type_choice
from sweet.web.editor.form import RecordForm
from sweet.web.editor.pages import chosen_class, form_page, form_view, reshaped
from sweet.web.frame import Crumb, class_crumb
from sweet.web.links import grid_url, new_record_url, record_url
from sweet.web.providers import current_provider
from sweet.web.workbench.related import next_one_url
from workflow import rules
from workflow.access import Access


@require_safe
@project_view
def choose_type(request: HttpRequest, access: Access) -> HttpResponse:
    return type_choice(request, access, None)


@form_view
def new_record(request: HttpRequest, access: Access, class_key: str) -> HttpResponse:
    resource_class = class_or_404(access, class_key)
    if resource_class.definition.abstract:
        return type_choice(request, access, resource_class)
    if not resource_class.creatable:
        raise Http404
    if request.method == "POST":
        return _create(request, RecordForm(access, chosen_class(access, request.POST, resource_class)))

    form, resumed = RecordForm(access, resource_class), unsaved.resumed(request, access)
    refusal = rules.why_not_create(access)
    if resumed:
        form.bind(QueryDict(resumed.posted))
        return _page(request, form, autosaves.opening_of(resumed), refusal, resumed=resumed)
    if refusal:
        raise refusal
    form.prefill(request.GET, current_provider(request, access))
    return _page(request, form, unsaved.opening_for(request, access), None)


@require_safe
@never_cache
@project_view
def duplicate(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    original = read_record(access, find_resource(access, resource_id))
    if refusal := rules.why_not_create(access):
        raise refusal
    form = RecordForm(access, original.resource_class, original)
    form.make_copy()
    title = _('Copy of "{label}"').format(label=original.resource.label)
    cancel_url = record_url(access, resource_id)
    return _page(
        request, form, unsaved.opening_for(request, access), None, title=title, cancel_url=cancel_url
    )


def _create(request: HttpRequest, form: RecordForm) -> HttpResponse:
    access, resource_class = form.page.access, form.resource_class
    opening = unsaved.opening_for(request, access)
    if "reshape" in request.POST:
        return reshaped(request, opening, new_record_url(access, resource_class))
    form.bind(request.POST)
    submission = form.submission(allow_incomplete="incomplete" in request.POST)
    # The same form sent twice with the same content, as by a double click, makes one record.
    resource_id = derived_id(opening.key, repr(submission))
    try:
        resource = operations.create_resource(access, resource_class.key, submission, resource_id)
    except rules.RefusedError as refusal:
        return _page(request, form, opening, refusal)

    autosaves.close(opening)
    if "another" in request.POST:
        messages.success(request, _('"{label}" is saved. Here is the next one.').format(label=resource.label))
        return onwards(request, next_one_url(access, resource))
    messages.success(request, _("Saved as incomplete.") if resource.incomplete else _("Saved."))
    return onwards(request, record_url(access, resource.uid))


def _page(
    request: HttpRequest, form: RecordForm, opening: Opening, refusal: rules.RefusedError | None, **more: Any
) -> HttpResponse:
    access, resource_class = form.page.access, form.resource_class
    context = {
        "title": _("New {type}").format(type=resource_class.label),
        "action": new_record_url(access, resource_class),
        "cancel_url": grid_url(access, resource_class),
    }
    crumbs = [class_crumb(access, resource_class), Crumb(_("New"))]
    return form_page(request, form, opening, refusal, context | more, crumbs)
