"""The diagram of classes, inheritance and links. Of a large model it shows a part."""

from dataclasses import asdict, dataclass

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from ontology.builtins import RESOURCE
from ontology.editing.edits import label_of
from ontology.editing.fields import varied
from ontology.schema import Schema
from sweet.web.modeller.classes import own_class
from sweet.web.modeller.lookups import matching
from sweet.web.modeller.pages import admin_view, entity_url, show
from workflow.access import Access

MOST_CLASSES = 40
MOST_SUBCLASSES = 12


@dataclass(frozen=True)
class Arrow:
    target: str
    target_label: str
    fields: list[str]
    """The labels of the fields that link there. With none, the target is a parent."""


@dataclass(frozen=True)
class Box:
    iri: str
    label: str
    url: str
    """Empty for a built-in class."""
    style: str
    parents: list[Arrow]
    links: list[Arrow]


@require_safe
@admin_view
def diagram(request: HttpRequest, access: Access) -> HttpResponse:
    schema, centre = access.schema, own_class(access, request.GET.get("around", ""))
    classes = matching(schema.definition.classes, "")
    is_large = len(classes) > MOST_CLASSES
    if centre:
        wanted, left_out = _neighbourhood(schema, centre.iri)
    else:
        chosen = [each for each in classes if each.primary] if is_large else classes
        wanted, left_out = [each.iri for each in chosen or classes], 0
    left_out += max(len(wanted) - MOST_CLASSES, 0)
    shown = _with_built_ins(schema, wanted[:MOST_CLASSES])
    boxes = [_box(access, iri, shown, centre.iri if centre else "") for iri in shown]
    context = {
        "boxes": boxes,
        "graph": [asdict(box) for box in boxes],
        "centre": label_of(centre) if centre else "",
        "is_large": is_large,
        "has_primary": any(each.primary for each in classes),
        "left_out": left_out,
    }
    return show(request, access, "diagram", _("Diagram"), context)


def _neighbourhood(schema: Schema, iri: str) -> tuple[list[str], int]:
    """The class and its parents, then what it links to and from. Also how many subclasses are left out."""
    hierarchy, classes = schema.hierarchy, matching(schema.definition.classes, "")
    targets = [
        each for field in hierarchy.cardinalities(iri) for each in varied(hierarchy, field).range_classes
    ]
    subclasses = [each.iri for each in classes if iri in each.parents]
    sources = [
        each.iri
        for each in classes
        if any(iri in varied(hierarchy, field).range_classes for field in each.cardinalities)
    ]
    found = dict.fromkeys(
        [iri, *hierarchy.classes[iri].parents, *subclasses[:MOST_SUBCLASSES], *targets, *sources]
    )
    known = [each for each in found if each in hierarchy.classes and each != RESOURCE]
    return known, len(set(subclasses) - found.keys())


def _with_built_ins(schema: Schema, iris: list[str]) -> list[str]:
    """The built-in classes that these derive from, such as Image, are part of the picture."""
    classes = schema.hierarchy.classes
    above = (parent for iri in iris if not classes[iri].builtin for parent in classes[iri].parents)
    built_in = (iri for iri in above if iri in classes and classes[iri].builtin and iri != RESOURCE)
    return list(dict.fromkeys([*iris, *built_in]))


def _nearest(schema: Schema, iris: set[str], shown: list[str]) -> list[str]:
    """Those that are shown, without any that stands above another."""
    found = [iri for iri in shown if iri in iris]
    return [iri for iri in found if not any(iri in schema.hierarchy.ancestors(other) for other in found)]


def _box(access: Access, iri: str, shown: list[str], centre: str) -> Box:
    """A link that is inherited from a class in the picture is drawn only there, unless this is the centre."""
    schema, hierarchy = access.schema, access.schema.hierarchy
    owner = hierarchy.classes[iri]
    parents = _nearest(schema, set(hierarchy.ancestors(iri)), shown)
    drawn = {
        (field.property, varied(hierarchy, field).range_classes)
        for parent in parents
        for field in hierarchy.cardinalities(parent)
        if iri != centre
    }
    links: dict[str, list[str]] = {}
    for field in hierarchy.cardinalities(iri):
        prop = varied(hierarchy, field)
        for target in () if (prop.iri, prop.range_classes) in drawn else prop.range_classes:
            # Around a class, the links among its neighbours would bury its own.
            if target in shown and centre in ("", iri, target):
                links.setdefault(target, []).append(label_of(prop))

    def arrow(target: str, fields: list[str]) -> Arrow:
        return Arrow(target, label_of(hierarchy.classes[target]), fields)

    style = (
        "built-in" if owner.builtin else "abstract" if owner.abstract else "primary" if owner.primary else ""
    )
    return Box(
        iri,
        label_of(owner),
        "" if owner.builtin else entity_url(access, owner),
        f"{style} centre" if iri == centre else style,
        [arrow(parent, []) for parent in parents],
        [arrow(target, fields) for target, fields in links.items()],
    )
