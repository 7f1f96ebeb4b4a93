"""What the model editor's pages share: who gets in, and how an edit is tried and answered."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _

from ontology.definition import ClassDefinition, Entity
from ontology.editing import Edit, EditError
from ontology.editing.edits import label_of
from ontology.schema import Schema
from ontology.texts import reading_language
from sweet.projects.remodel import Change, StaleChangeError
from sweet.projects.words import ATTRIBUTES, KINDS, WIDGETS
from sweet.web.access import onwards, project_view
from sweet.web.changes.offering import offer_change
from sweet.web.editor.languages import SUGGESTED_LANGUAGES
from sweet.web.frame import Crumb, render_page
from sweet.web.links import project_url
from sweet.web.modeller import words
from sweet.web.modeller.drafts import Draft
from workflow.access import Access
from workflow.rules import ConflictError, NotAllowedError, RefusedError

# The settings that show a message of their own.
_PLACED = {*words.SETTINGS, "limits", "hidden", "attributes"}


@dataclass(frozen=True)
class Setback:
    """Why an edit has not been made."""

    status: int
    message: str
    clashes: Sequence[tuple[str, str]] = ()
    """The settings that another admin has changed too, with what they chose."""
    caught_up: bool = False


def admin_view(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    def entered(request: HttpRequest, access: Access, /, **kwargs: Any) -> HttpResponseBase:
        if not access.is_admin:
            raise NotAllowedError(_("Only an admin of the project can edit its model."))
        return view(request, access, **kwargs)

    return project_view(entered)


def entity_url(access: Access, entity: Entity) -> str:
    return project_url(
        access, "model-class" if isinstance(entity, ClassDefinition) else "model-property", entity.key
    )


def entity_crumb(access: Access, entity: Entity) -> Crumb:
    return Crumb(label_of(entity), entity_url(access, entity))


def subject_url(access: Access, edit: Edit) -> str:
    entities = (*edit.after.classes, *edit.after.properties)
    return entity_url(access, next(each for each in entities if each.iri == edit.subject))


def change_of(edit: Edit, version: int) -> Change:
    return Change(summary=edit.summary, after=edit.after, base_version=version, renamed=edit.renamed)


def attempt(
    request: HttpRequest, access: Access, draft: Draft, make: Callable[[], Edit], then: Callable[[Edit], str]
) -> HttpResponse | Setback | None:
    """The way onwards, or why there is none. None if nothing was posted."""
    if request.method != "POST":
        return None
    try:
        edit = make()
        if edit.after == access.schema.definition:
            return onwards(request, then(edit))
        response = offer_change(request, access, change_of(edit, draft.version), then=then(edit))
    except EditError as error:
        if error.setting not in _PLACED:
            return Setback(400, str(error))
        draft.errors[error.setting] = str(error)
        return Setback(400, _("Nothing was saved.") + f" {error}")
    except StaleChangeError as refusal:
        clashes = [_theirs(access.schema, draft, name) for name in draft.clashes]
        draft.catch_up(access.project.model_version)
        return Setback(409, refusal.cause, clashes, caught_up=True)
    except RefusedError as refusal:
        return setback_of(access, refusal)
    if response.get("Location") == then(edit):
        messages.success(request, edit.summary)
    return response


def setback_of(access: Access, refusal: RefusedError | EditError) -> Setback:
    """The checks name parts as files do. Here they go by their labels."""
    schema = access.schema

    def labelled(match: re.Match[str]) -> str:
        part = schema.classes.get(match[1]) or schema.properties.get(match[1])
        return f'"{part.label}"' if part else match[0]

    status = (
        409 if isinstance(refusal, ConflictError) else 403 if isinstance(refusal, NotAllowedError) else 400
    )
    return Setback(status, re.sub(r'"([^"\s]+)"', labelled, str(refusal)))


def _theirs(schema: Schema, draft: Draft, name: str) -> tuple[str, str]:
    value = draft.now[name]
    if isinstance(value, list):
        value = ", ".join(
            each[1] if isinstance(each, list) else words.label_for(schema, each) for each in value
        )
    elif known := {"type": KINDS, "widget": WIDGETS}.get(name):
        value = known.get(value) or value
    setting = words.SETTINGS.get(name) or ATTRIBUTES.get(name.partition("-")[2]) or name
    return str(setting), str(value)


def show(
    request: HttpRequest,
    access: Access,
    template: str,
    title: str,
    context: Mapping[str, Any],
    outcome: HttpResponse | Setback | None = None,
    above: Sequence[Crumb] = (),
) -> HttpResponse:
    """The page, unless an attempt has led elsewhere."""
    if isinstance(outcome, HttpResponse):
        return outcome
    shared = {
        "title": title,
        "setback": outcome,
        "languages": SUGGESTED_LANGUAGES,
        "own_language": reading_language(),
        "ontologies": [(each.name, label_of(each)) for each in access.schema.definition.ontologies],
    }
    return render_page(
        request,
        access,
        f"modeller/{template}.html",
        {**shared, **context},
        crumbs=[Crumb(_("Model"), project_url(access, "model")), *above, Crumb(title)],
        status=outcome.status if outcome else 200,
    )


def gone(request: HttpRequest, access: Access) -> HttpResponse:
    """For a part that has been renamed or deleted. Texts that were typed for it are handed back."""
    message = _("That is not in the model. Someone may have deleted it or changed its internal name.")
    names = ("labels", "comments", "group", "new_terms")
    typed = [
        (words.SETTINGS[name], text) for name in names for text in request.POST.getlist(name) if text.strip()
    ]
    if typed:
        return show(request, access, "gone", _("Not saved"), {"typed": typed}, Setback(409, message))
    messages.error(request, message)
    return onwards(request, project_url(access, "model"))
