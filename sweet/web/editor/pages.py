"""What the pages for adding and for editing share: showing a form, and leaving it."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.http.response import HttpResponseBase
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from ontology.schema import SchemaClass
from sweet.resources import autosaves
from sweet.resources.autosaves import Opening
from sweet.resources.errors import InvalidError
from sweet.web.access import is_htmx, onwards, project_view
from sweet.web.editor import unsaved
from sweet.web.editor.form import RecordForm
from sweet.web.editor.languages import SUGGESTED_LANGUAGES
from sweet.web.frame import Crumb, render_page
from workflow import rules
from workflow.access import Access

OFFERS_SHOWN = 3


def form_view(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Back must not show a form as it was first served, without what has been typed since."""

    @wraps(view)
    def rescuing(request: HttpRequest, access: Access, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """The form may have been opened before its class or one of its properties left the model."""
        try:
            return view(request, access, *args, **kwargs)
        except Http404:
            if request.method != "POST" or (url := unsaved.rescued(request, access)) is None:
                raise
            return onwards(request, url)

    guarded = unsaved.keeps_input(project_view(rescuing))
    return require_http_methods(["GET", "HEAD", "POST"])(never_cache(guarded))


def chosen_class(access: Access, posted: QueryDict | None, otherwise: SchemaClass) -> SchemaClass:
    chosen = access.schema.classes.get(posted.get("class", "")) if posted else None
    return chosen if chosen and chosen.creatable else otherwise


def reshaped(request: HttpRequest, opening: Opening, path: str) -> HttpResponse:
    """Opens the form again for another type. The input travels as an autosave, so a reload keeps it too."""
    if not unsaved.keep_posted(opening, request.POST):
        opening = unsaved.renewed(opening)
        unsaved.keep_posted(opening, request.POST)
    return onwards(request, f"{path}?resume={opening.key}&reshaped=1")


def form_page(
    request: HttpRequest,
    form: RecordForm,
    opening: Opening,
    refusal: rules.RefusedError | None,
    context: Mapping[str, Any],
    crumbs: Sequence[Crumb],
) -> HttpResponse:
    """A refused form comes back with all that was typed into it."""
    access, status = form.page.access, 200
    if isinstance(refusal, InvalidError):
        form.add_faults(refusal.faults)
        status = 400
    elif refusal and request.method == "POST":
        status = 403 if isinstance(refusal, rules.NotAllowedError) else 409
    is_bound = request.method == "POST" or context.get("resumed") is not None
    if is_bound or form.page.record is None:
        form.know_referred_records()
    shared = {
        "form": form,
        "refusal": refusal,
        "unsaved": is_bound,
        "opening": opening,
        "ticket": unsaved.ticket_for(opening),
        "languages": SUGGESTED_LANGUAGES,
        "offers": [] if request.method == "POST" else _other_input(form, opening),
    }
    template = "editor/form.html" if is_htmx(request) else "editor/page.html"
    return render_page(
        request,
        access,
        template,
        {**shared, **context},
        crumbs=crumbs,
        current=form.resource_class,
        status=status,
    )


def _other_input(form: RecordForm, opening: Opening) -> list[unsaved.Offer]:
    access = form.page.access
    rows = autosaves.autosaves_of(access).filter(record_id=opening.record_id).exclude(key=opening.key)
    if not opening.record_id:
        rows = rows.filter(class_key=form.resource_class.key)
    return unsaved.offers(access, list(rows[:OFFERS_SHOWN]))
