"""The changes to a tree. Harmless ones answer its script; merging and deleting may ask first."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse, QueryDict
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ontology.list_editing import nodes
from ontology.list_editing.roots import delete_list
from ontology.list_editing.tree import ListEdit, Tree
from ontology.list_editing.wording import ListEditError, Wording
from ontology.lists import TermList
from ontology.texts import did_you_mean
from sweet.projects.list_changes import change_of, edit_list
from sweet.web.access import whole_number
from sweet.web.changes.offering import offer_change
from sweet.web.links import project_url
from sweet.web.lists.frame import REFUSALS, admin_view, status_of, term_url
from workflow.access import Access


@require_POST
@admin_view
def change(request: HttpRequest, access: Access, term_list: TermList) -> JsonResponse:
    try:
        edit = edit_list(access, term_list.definition.iri, lambda tree: _edit(tree, term_list, request.POST))
    except REFUSALS as error:
        return JsonResponse({"refusal": str(error)}, status=status_of(error))
    twins = (
        _('There is another "{term}": {path}. A definition tells the two apart.').format(
            term=twin.label, path=twin.path
        )
        for label in request.POST.getlist("label")
        for twin in term_list.labelled(label.strip())[:1]
    )
    return JsonResponse({"message": edit.summary, "subjects": edit.subjects, "remark": next(twins, "")})


@require_POST
@admin_view
def remove(request: HttpRequest, access: Access, term_list: TermList) -> HttpResponse:
    """Merges or deletes a term, or deletes the list."""
    posted, list_iri = request.POST, term_list.definition.iri
    iri, tree = posted.get("term", ""), Tree(access.schema.definition, term_list.definition)
    try:
        if posted.get("action") == "merge":
            edit = nodes.merge(tree, iri, _chosen(term_list, posted, "into"))
        elif iri == list_iri:
            edit = delete_list(tree)
        else:
            edit = nodes.delete(tree, iri, with_narrower="narrower" in posted)
        then = (
            term_url(access, list_iri, *edit.subjects)
            if edit.subjects
            else project_url(access, "model-lists")
        )
        offered = change_of(access, edit, whole_number(posted.get("version")) or 0)
        return offer_change(request, access, offered, then=then)
    except REFUSALS as error:
        messages.error(request, str(error))
        return HttpResponseRedirect(term_url(access, list_iri, iri))


def _edit(tree: Tree, term_list: TermList, posted: QueryDict) -> ListEdit:
    iri, source = posted.get("term", ""), posted.get("from", "")
    match posted.get("action"):
        case "add":
            wordings = [Wording(posted.get("language", ""), label) for label in posted.getlist("label")]
            return nodes.add_terms(tree, posted.get("parent", ""), wordings)
        case "move":
            target = _chosen(term_list, posted, "parent")
            return nodes.move(tree, iri, source, target, posted.get("after", nodes.LAST))
        case "move-to-top":
            return nodes.move(tree, iri, source, tree.iri)
        case "add-parent":
            return nodes.add_parent(tree, iri, _chosen(term_list, posted, "parent"))
        case "remove-parent":
            return nodes.remove_parent(tree, iri, source)
        case "sort":
            return nodes.sort_children(tree, iri)
        case "retire" | "unretire" as action:
            return nodes.set_retired(tree, iri, action == "retire", with_narrower="narrower" in posted)
    raise Http404


def _chosen(term_list: TermList, posted: QueryDict, name: str) -> str:
    """What a picker holds: the term that was chosen, or else the only one with the typed label."""
    if iri := posted.get(name):
        return iri
    if not (typed := posted.get(f"{name}-typed", "").strip()):
        raise ListEditError(_("Choose the other term first."))
    found = [term for term in term_list.labelled(typed) if term.iri != posted.get("term")]
    if len(found) == 1:
        return found[0].iri
    if found:
        message = _('"{text}" fits {count} terms. Choose one of those that the box offers.')
        raise ListEditError(message.format(text=typed[:80], count=len(found)))
    hint = did_you_mean(typed, (term.label for term in term_list.terms.values()))
    raise ListEditError(_('There is no other term "{text}" in this list.').format(text=typed[:80]) + hint)
