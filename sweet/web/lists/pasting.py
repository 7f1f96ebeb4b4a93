"""Pasting an indented list, with a preview."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from ontology.list_editing.outline import read_outline
from ontology.list_editing.pasting import paste
from ontology.list_editing.tree import Tree
from ontology.list_editing.wording import language_code
from ontology.lists import TermList
from ontology.report import Finding
from sweet.projects.list_changes import change_of
from sweet.web.changes.offering import offer_change
from sweet.web.lists.frame import REFUSALS, admin_view, render_list_page, term_url
from sweet.web.lists.languages import language_choices, list_languages
from workflow.access import Access

PREVIEWED = 300


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def paste_terms(request: HttpRequest, access: Access, term_list: TermList) -> HttpResponse:
    given, root = request.POST or request.GET, term_list.definition
    parent = given.get("parent") or root.iri
    context: dict[str, Any] = {
        "parent": parent,
        "under": term_list.terms.get(parent),
        "chosen_language": given.get("language", list_languages(term_list)[0]),
        "languages": language_choices(term_list),
    }
    text = request.POST.get("text", "")
    if text.strip() or "add" in request.POST:
        try:
            outline = read_outline(
                text,
                language_code(context["chosen_language"], list_languages(term_list)),
                describing_columns=given.get("columns") == "definition",
                keep_markers="keep-markers" in given,
            )
            context["faults"] = outline.faults
            edit, rows = paste(Tree(access.schema.definition, root), parent, outline.items)
            if "add" in request.POST and not outline.faults:
                then = term_url(access, root.iri, edit.subjects[0] if edit.subjects else parent)
                return offer_change(request, access, change_of(access, edit), then=then)
            context |= {"rows": rows[:PREVIEWED], "further": len(rows[PREVIEWED:]), "new": len(edit.subjects)}
            context["known"] = len(rows) - len(edit.subjects)
        except REFUSALS as error:
            context["faults"] = [*context.get("faults", ()), Finding("", str(error))]
    status = 400 if context.get("faults") and "add" in request.POST else 200
    return render_list_page(
        request, access, "paste", context, term_list=term_list, title=_("Paste terms"), status=status
    )
