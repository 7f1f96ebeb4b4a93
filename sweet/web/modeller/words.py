"""The plain words for constraints, settings, ranges and cardinalities."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ontology.definition import PropertyDefinition
from ontology.editing.references import abbreviated
from ontology.schema import Schema
from sweet.projects.words import KINDS

RULES = {
    "pattern": gettext_lazy("Pattern"),
    "flags": gettext_lazy("Flags of the pattern"),
    "min_length": gettext_lazy("Fewest characters"),
    "max_length": gettext_lazy("Most characters"),
    "min": gettext_lazy("At least"),
    "max": gettext_lazy("At most"),
    "above": gettext_lazy("Above"),
    "below": gettext_lazy("Below"),
}

SETTINGS = {
    "labels": gettext_lazy("Label"),
    "comments": gettext_lazy("Description"),
    "name": gettext_lazy("Internal name"),
    "ontology": gettext_lazy("Ontology"),
    "parents": gettext_lazy("Based on"),
    "type": gettext_lazy("Type"),
    "range_classes": gettext_lazy("Links to"),
    "range_lists": gettext_lazy("Terms from"),
    "subject": gettext_lazy("Only for the class"),
    "widget": gettext_lazy("Entered with"),
    "least": gettext_lazy("At least"),
    "most": gettext_lazy("At most"),
    "group": gettext_lazy("Heading"),
    "new_terms": gettext_lazy("Terms of a new list"),
}


def kind_of(prop: PropertyDefinition) -> str:
    return "+".join(prop.value_types)


def label_for(schema: Schema, iri: str) -> str:
    """Of a class, a property or a list. Anything else is external, and goes by its prefix."""
    known = (
        schema.classes_by_iri.get(iri) or schema.properties_by_iri.get(iri) or schema.lists.by_iri.get(iri)
    )
    return known.label if known else abbreviated(schema.definition, iri)


def holds(schema: Schema, prop: PropertyDefinition) -> str:
    """Such as "Date" or "Link to Person"."""
    parts = [str(KINDS.get(prop.value_type, ""))]
    for iris, words in (
        (prop.range_classes, _("Link to {names}")),
        (prop.range_lists, _("Term from {names}")),
    ):
        names = ", ".join([label_for(schema, iri) for iri in iris[:3]] + ["…"] * (len(iris) > 3))
        parts.append(names and words.format(names=names))
    return " · ".join(filter(None, parts))


def amount(low: int, high: int | None) -> str:
    """Empty for the usual case of one optional value."""
    if high == 1:
        return _("Required") if low else ""
    if high is None and low <= 1:
        return _("Required · Several values") if low else _("Several values")
    if high is None:
        return _("At least {min} values").format(min=low)
    if low == high:
        return _("Exactly {max} values").format(max=high)
    return (_("{min} to {max} values") if low else _("Up to {max} values")).format(min=low, max=high)
