"""Going through a whole list in one language, a page of terms at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import dropwhile
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from ontology.definition import NodeDefinition
from ontology.list_editing import nodes
from ontology.list_editing.wording import ListEditError, language_code
from ontology.lists import Term, TermList
from ontology.texts import pick
from sweet.projects.list_changes import RewordedError, edit_list
from sweet.web.access import onwards
from sweet.web.lists.frame import REFUSALS, admin_view, list_url, render_list_page, status_of
from sweet.web.lists.languages import label_counts, language_choices, language_name, list_languages
from sweet.web.lists.pane import node_in
from sweet.web.lists.typed import Typed, typed_in
from workflow.access import Access

A_PAGE = 50


@dataclass(frozen=True)
class Row:
    """`node` is None if it has left the list since the page was opened."""

    iri: str
    node: NodeDefinition | None
    term: Term | None
    typed: Typed

    @property
    def source(self) -> tuple[str, str]:
        """The label and the definition to translate from: in another language, if there is one."""
        if not self.node:
            return _("A term that is no longer in its list"), ""
        label, definition = (
            pick({code: text for code, text in texts.items() if code != self.typed.wording.language} or texts)
            for texts in (self.node.labels, self.node.comments)
        )
        return label or self.node.name, definition


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def translate(request: HttpRequest, access: Access, term_list: TermList) -> HttpResponse:
    """A page starts at a term and not at a number, so it does not slip while the missing ones get fewer."""
    root, counts, only_missing = term_list.definition, label_counts(term_list), "missing" in request.GET
    context: dict[str, Any] = {
        "languages": language_choices(term_list),
        "progress": [(code, language_name(code), counts[code]) for code in list_languages(term_list) if code],
        "only_missing": only_missing,
    }
    status, language = 200, ""
    try:
        language = language_code(request.GET.get("language", ""), counts)
    except ListEditError as error:
        context["refusal"], status = str(error), 400
    if language:
        every = [node for node in (root, *root.nodes) if not (only_missing and language in node.labels)]
        rest = _from(term_list, every, request.GET.get("from", ""))
        start = len(every) - len(rest)

        def url(node: NodeDefinition | None) -> str:
            query = {"missing": "1"} if only_missing else {}
            query |= {"from": node.iri} if node else {}
            return list_url(access, root.iri, "translate-list", language=language, **query)

        rows = [Row(n.iri, n, term_list.terms.get(n.iri), Typed.of(n, language)) for n in rest[:A_PAGE]]
        following = url(rest[A_PAGE]) if len(rest) > A_PAGE else ""
        if request.method == "POST":
            rows = _posted(request, term_list)
            try:
                _save(request, access, root.iri, rows)
                return onwards(
                    request,
                    following if following and "stay" not in request.POST else request.get_full_path(),
                )
            except REFUSALS as error:
                context["refusal"], status = str(error), status_of(error)
        context |= {
            "chosen_language": language,
            "language_name": language_name(language),
            "rows": rows,
            "first": start + 1,
            "last": start + len(rows),
            "total": len(every),
            "previous": url(every[max(0, start - A_PAGE)]) if start else "",
            "following": following,
        }
    return render_list_page(
        request, access, "translate", context, term_list=term_list, title=_("Translate"), status=status
    )


def _from(term_list: TermList, wanted: list[NodeDefinition], iri: str) -> list[NodeDefinition]:
    if iri not in term_list.terms:
        return wanted
    later = set(dropwhile(lambda each: each != iri, (node.iri for node in term_list.definition.nodes)))
    return [node for node in wanted if node.iri in later]


def _posted(request: HttpRequest, term_list: TermList) -> list[Row]:
    rows = []
    for iri, typed in zip(request.POST.getlist("term"), typed_in(request.POST), strict=False):
        if node := node_in(term_list, iri):
            rows.append(Row(iri, node, term_list.terms.get(iri), typed.against(node)))
        elif typed.stamp != typed.wording.stamp:
            clash = _("This cannot be saved. Copy it if you need it, and save again.")
            rows.append(Row(iri, None, None, Typed(typed.wording, typed.wording.stamp, clash)))
    return rows


def _save(request: HttpRequest, access: Access, list_iri: str, rows: Sequence[Row]) -> None:
    if any(row.typed.clash for row in rows):
        raise RewordedError(_("Nothing has been saved yet: someone else has changed the marked terms."))
    if wordings := {row.iri: row.typed.wording for row in rows if row.typed.is_changed}:
        messages.success(request, edit_list(access, list_iri, lambda t: nodes.translate(t, wordings)).summary)
