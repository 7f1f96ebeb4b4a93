"""Finding classes, properties and lists: for the search boxes, and for the pickers of the forms."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeVar

from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from ontology import builtins
from ontology.definition import ClassDefinition, Entity, Named, PropertyDefinition
from ontology.editing import EditError
from ontology.editing.edits import label_of
from ontology.editing.references import external_iri
from ontology.schema import Schema
from ontology.texts import did_you_mean, fold, pick
from sweet.web.editor.lookups.asking import offset_of, query_of
from sweet.web.modeller.drafts import Draft
from sweet.web.modeller.pages import admin_view
from sweet.web.modeller.words import holds, label_for
from workflow.access import Access

N = TypeVar("N", bound=Named)

RESULTS_A_PAGE = 50
ROOTS = (builtins.RESOURCE, builtins.HAS_VALUE, builtins.HAS_LINK_TO)
"""What everything derives from, so that nobody needs to choose it or to see it."""


def _properties(schema: Schema) -> list[PropertyDefinition]:
    return [
        each
        for each in schema.hierarchy.properties.values()
        if each.value_type != "file" and each.value_types
    ]


_CANDIDATES: dict[str, Callable[[Schema], Iterable[Named]]] = {
    "classes": lambda schema: schema.hierarchy.classes.values(),
    "own-classes": lambda schema: schema.definition.classes,
    "parents": lambda schema: (each for each in schema.hierarchy.classes.values() if each.iri not in ROOTS),
    "properties": _properties,
    "super-properties": lambda schema: (each for each in _properties(schema) if each.iri not in ROOTS),
    "lists": lambda schema: schema.definition.lists,
}
_MAY_BE_EXTERNAL = ("parents", "super-properties")


def _is_built_in(part: Named) -> bool:
    return isinstance(part, Entity) and part.builtin


def matching(parts: Iterable[N], query: str) -> list[N]:
    """By label, and those first whose label is or starts with the query."""
    phrase = " ".join(fold(query).split())

    def fits(part: Named) -> bool:
        names = fold(" ".join([part.name, *part.labels.values()]))
        return all(word in names for word in phrase.split())

    def rank(part: Named) -> tuple[bool, bool, bool, str]:
        label = fold(label_of(part))
        return label != phrase, _is_built_in(part), not label.startswith(phrase), label

    return sorted(filter(fits, parts) if phrase else parts, key=rank)


@require_safe
@admin_view
def find_parts(request: HttpRequest, access: Access, kind: str) -> JsonResponse:
    """With `without`, it leaves out that class's fields."""
    if kind not in _CANDIDATES:
        raise Http404
    schema, query, start = access.schema, query_of(request), offset_of(request)
    found = matching(_CANDIDATES[kind](schema), query)
    if owner := schema.classes.get(request.GET.get("without", "")):
        present = {field.prop.iri for field in owner.fields}
        found = [each for each in found if each.iri not in present and _suits(schema, each, owner.iri)]
    results = [_result(schema, each) for each in found[start : start + RESULTS_A_PAGE]]
    if kind in _MAY_BE_EXTERNAL and not start and (iri := external_iri(schema.definition, query)):
        results.append(
            {"value": iri, "label": label_for(schema, iri), "kind": _("External"), "description": iri}
        )
    return JsonResponse({"results": results, "more": len(found) > start + RESULTS_A_PAGE})


def _suits(schema: Schema, prop: Named, class_iri: str) -> bool:
    subject = schema.hierarchy.properties[prop.iri].subject if prop.iri in schema.properties_by_iri else ""
    return not subject or schema.hierarchy.is_a(class_iri, subject)


def _result(schema: Schema, part: Named) -> dict[str, str]:
    notes = [_("Built in")] if _is_built_in(part) else []
    if isinstance(part, PropertyDefinition):
        notes.append(holds(schema, part))
    elif isinstance(part, ClassDefinition) and not part.builtin:
        known = (iri for iri in part.parents if iri in schema.classes_by_iri and iri not in ROOTS)
        notes += [label_for(schema, iri) for iri in known][:2]
    return {
        "value": part.iri,
        "key": part.key if isinstance(part, Entity) else part.name,
        "label": label_of(part),
        "kind": " · ".join(notes),
        "description": pick(part.comments)[:200],
    }


@dataclass(frozen=True)
class Picked:
    """A setting that names several parts. `kind` says which can be chosen."""

    schema: Schema
    draft: Draft
    name: str
    kind: str

    @property
    def chosen(self) -> list[tuple[str, str]]:
        return [(iri, label_for(self.schema, iri)) for iri in self.draft.values[self.name]]

    @property
    def typed(self) -> str:
        return self.draft.unchosen(self.name)

    @property
    def error(self) -> str:
        return self.draft.errors.get(self.name, "")

    @property
    def touched(self) -> bool:
        return self.name in self.draft.touched or bool(self.typed)

    def iris(self) -> tuple[str, ...]:
        """What is left in the box counts if it can mean only one thing."""
        return tuple(dict.fromkeys([*self.draft.values[self.name], *([self._meant()] if self.typed else [])]))

    def _meant(self) -> str:
        parts = list(_CANDIDATES[self.kind](self.schema))
        same = [each for each in parts if fold(label_of(each)) == fold(self.typed)]
        same = [each for each in same if not _is_built_in(each)] or same
        if len(same) == 1:
            return same[0].iri
        message = _('Choose "{text}" from the suggestions, or empty the box.')
        if self.kind in _MAY_BE_EXTERNAL and ":" in self.typed:
            if iri := external_iri(self.schema.definition, self.typed):
                return iri
            message = _(
                'The project does not know "{text}". Give its full address, or add the prefix in Settings.'
            )
        hint = "" if same else did_you_mean(self.typed, map(label_of, parts))
        raise EditError(message.format(text=self.typed[:200]) + hint, self.name)
