"""The plain words for value types, widgets, attributes, cardinalities and settings."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ontology.definition import PropertyDefinition
from ontology.editing.references import abbreviated
from ontology.schema import Schema

KINDS = {
    "text": gettext_lazy("Text"),
    "richtext": gettext_lazy("Formatted text"),
    "date": gettext_lazy("Date"),
    "link": gettext_lazy("Link to another record"),
    "list": gettext_lazy("Term from a list"),
    "integer": gettext_lazy("Whole number"),
    "decimal": gettext_lazy("Decimal number"),
    "boolean": gettext_lazy("Yes or no"),
    "uri": gettext_lazy("Web address"),
    "geoname": gettext_lazy("Place"),
    "time": gettext_lazy("Date with time of day"),
    "color": gettext_lazy("Colour"),
    "link+list": gettext_lazy("Link or term"),
    "interval": gettext_lazy("Start and end in a recording"),
    "geometry": gettext_lazy("Shape on an image"),
    "region-preview": gettext_lazy("Preview of an image region"),
    "external": gettext_lazy("External resource"),
    "file": gettext_lazy("File"),
}

WIDGETS = {
    "SimpleText": gettext_lazy("One line"),
    "Textarea": gettext_lazy("Several lines"),
    "Spinbox": gettext_lazy("Number with − and +"),
    "Slider": gettext_lazy("Slider"),
    "List": gettext_lazy("Search and browse"),
    "Pulldown": gettext_lazy("Pull-down menu"),
    "Radio": gettext_lazy("Radio buttons"),
    "Searchbox": gettext_lazy("Search box"),
    "Geometry": gettext_lazy("Drawing"),
    "Interval": gettext_lazy("Start and end"),
}

ATTRIBUTES = {
    "size": gettext_lazy("Width in characters"),
    "maxlength": gettext_lazy("Most characters"),
    "cols": gettext_lazy("Width in characters"),
    "rows": gettext_lazy("Height in lines"),
    "width": gettext_lazy("Width in percent"),
    "wrap": gettext_lazy("Long lines"),
    "soft": gettext_lazy("Wrap on screen only"),
    "hard": gettext_lazy("Save the line breaks"),
    "min": gettext_lazy("Lowest number"),
    "max": gettext_lazy("Highest number"),
    "numprops": gettext_lazy("Values shown per match"),
    "ncolors": gettext_lazy("Number of swatches"),
}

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
