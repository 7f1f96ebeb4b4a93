"""The pane beside the tree: the texts of a term or of the list, its uses, and what can be done with it."""

import json
from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from ontology.definition import NodeDefinition
from ontology.list_editing import nodes
from ontology.list_editing.roots import properties_using
from ontology.list_editing.wording import ListEditError, label_of, language_code, languages_of
from ontology.lists import TermList
from ontology.texts import pick
from sweet.projects.list_changes import RewordedError, edit_list
from sweet.resources.queries.term_uses import count_by_term, uses_of
from sweet.web.links import project_url
from sweet.web.lists.frame import REFUSALS, admin_view, list_key, list_url, status_of
from sweet.web.lists.languages import language_choices, list_languages
from sweet.web.lists.typed import Typed, rows_of, typed_by_language
from workflow.access import Access

BLANK_LANGUAGES = 4
"""So many of the list's languages have their inputs ready, even if the term has no text in them."""


def node_in(term_list: TermList, iri: str) -> NodeDefinition | None:
    if iri == term_list.definition.iri:
        return term_list.definition
    return term.definition if (term := term_list.terms.get(iri)) else None


@require_safe
@admin_view
def show(request: HttpRequest, access: Access, term_list: TermList) -> JsonResponse:
    node = node_in(term_list, request.GET.get("term", "")) or term_list.definition
    return JsonResponse(pane_of(request, access, term_list, node))


@require_POST
@admin_view
def save(request: HttpRequest, access: Access, term_list: TermList) -> JsonResponse:
    """Only the languages that were retyped are saved, so two admins can translate one term."""
    iri, name = request.POST.get("term", ""), request.POST.get("name", "")
    if not (node := node_in(term_list, iri)):
        message = _("This term is no longer in the list. Copy what you typed, if you need it elsewhere.")
        return JsonResponse({"refusal": message}, status=409)
    blocks = typed_by_language(request.POST)
    stamps = {each.wording.language: each.wording.stamp for each in blocks}
    try:
        _check_languages(blocks, node)
        blocks = [each.against(node) for each in blocks]
        if any(each.clash for each in blocks):
            raise RewordedError(_("Nothing has been saved yet."))
        wordings = [each.wording for each in blocks if each.is_changed]
        new_name = None if name == request.POST.get("old-name", name) else name
        edit = edit_list(access, term_list.definition.iri, lambda t: nodes.reword(t, iri, wordings, new_name))
    except REFUSALS as error:
        context = _words(access, term_list, node, blocks) | {"refusal": str(error), "name": name}
        context["old_name"] = request.POST.get("old-name", node.name)
        form = render_to_string("lists/words.html", context, request)
        return JsonResponse({"refusal": str(error), "form": form}, status=status_of(error))
    return JsonResponse({"message": edit.summary, "version": access.project.model_version, "stamps": stamps})


def pane_of(
    request: HttpRequest, access: Access, term_list: TermList, node: NodeDefinition
) -> dict[str, Any]:
    """`path` holds the IRIs above the node, from the root down."""
    root, term = term_list.definition, term_list.terms.get(node.iri)
    own = languages_of(node)
    usual = list_languages(term_list)
    languages = [code for at, code in enumerate(usual) if at < BLANK_LANGUAGES or code in own]
    blocks = [Typed.of(node, code) for code in dict.fromkeys([*languages, *own])]
    context = _words(access, term_list, node, blocks)
    context |= {"label": label_of(node), "version": access.project.model_version}
    if term:
        uses = uses_of(access, root.iri, term)
        context |= {
            "records": count_by_term(access, [term.iri])[term.iri],
            "uses": [(use, _grid_url(access, use.prop.key, term.iri)) for use in uses],
            "parents": term_list.parents(term),
            "find_url": list_url(access, root.iri, "find-list-terms", without=term.iri),
        }
    else:
        users = properties_using(access.schema.definition, root.iri)
        context["properties"] = [pick(each.labels, each.name) for each in users]
    return {
        "iri": node.iri,
        "path": [root.iri, *(each.iri for each in term.ancestors)] if term else [],
        "html": render_to_string("lists/pane.html", context, request),
    }


def _words(
    access: Access, term_list: TermList, node: NodeDefinition, blocks: Sequence[Typed]
) -> dict[str, Any]:
    return {
        "code": access.project.shortcode,
        "key": list_key(term_list.definition.iri),
        "list": term_list,
        "node": node,
        "term": term_list.terms.get(node.iri),
        "rows": rows_of(blocks),
        "stamps": json.dumps({each.wording.language: each.stamp for each in blocks if each.stamp}),
        "clash": " ".join(each.clash for each in blocks if each.clash),
        "name": node.name,
        "old_name": node.name,
        "languages": language_choices(term_list),
    }


def _check_languages(blocks: Sequence[Typed], node: NodeDefinition) -> None:
    seen = set()
    for each in blocks:
        code = language_code(each.wording.language, languages_of(node))
        if not (code or each.stamp):
            raise ListEditError(_("Give the code of the language that you are adding, such as de or grc."))
        if code in seen:
            message = _('Two texts have the language "{code}". Give each its own, or empty one.')
            raise ListEditError(message.format(code=code))
        seen.add(code)


def _grid_url(access: Access, property_key: str, iri: str) -> str:
    every = {"provider": "all"} if access.schema.provider_ids else {}
    return project_url(access, "grid", **{f"is.{property_key}": iri}, **every)
