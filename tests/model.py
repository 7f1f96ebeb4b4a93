"""A small model of our own with every kind of field, built without the project file reader."""

from ontology.builtins import HAS_LINK_TO, HAS_VALUE, RESOURCE, SPELT_CARDINALITIES
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    NodeDefinition,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
)
from ontology.iris import list_node_iri, ontology_iri


class Builder:
    """Spells out the definitions of one ontology, `letters`."""

    def __init__(self, code):
        self.code = code
        self.ontology = ontology_iri(code, "letters")

    def iri(self, name):
        return f"{self.ontology}#{name}"

    def entity(self, name):
        return {
            "iri": self.iri(name),
            "name": name,
            "ontology": "letters",
            "labels": {"en": name.capitalize()},
        }

    def value(self, name, value_type, element, attributes=None, **more):
        return PropertyDefinition(
            **self.entity(name),
            parents=(HAS_VALUE,),
            value_type=value_type,
            gui_element=element,
            gui_attributes=attributes or {},
            **more,
        )

    def term(self, name, list_name, element):
        return self.value(name, "", element, range_lists=(list_node_iri(self.code, list_name),))

    def link(self, name, target, **more):
        ranges = {"range_classes": (self.iri(target),), "gui_element": "Searchbox"}
        return PropertyDefinition(**self.entity(name), parents=(HAS_LINK_TO,), **ranges, **more)

    def resource_class(self, name, fields, parent=None, **flags):
        cardinalities = tuple(
            CardinalityDefinition(property=self.iri(prop), min=low, max=high, order=order)
            for order, (prop, spelt) in enumerate(fields.items())
            for low, high in [SPELT_CARDINALITIES[spelt]]
        )
        parents = (self.iri(parent) if parent else RESOURCE,)
        flags = {"primary": not flags.get("abstract"), **flags}
        return ClassDefinition(**self.entity(name), parents=parents, cardinalities=cardinalities, **flags)

    def term_list(self, name, tree):
        """`tree` maps each node's name to the tree below it."""

        def node(node_name, below):
            return {
                "iri": list_node_iri(self.code, name, node_name),
                "name": node_name or name,
                "labels": {"en": (node_name or name).capitalize()},
                "children": tuple(list_node_iri(self.code, name, child) for child in below),
            }

        def walk(below):
            for child, further in below.items():
                yield NodeDefinition(**node(child, further))
                yield from walk(further)

        return ListDefinition(**node("", tree), nodes=tuple(walk(tree)))


def letters_definition(code="0A01", **more):
    """A Letter needs only a title; a Person and an Archive need nothing."""
    b = Builder(code)
    optional = ("sent", "genre", "paper", "ink", "summary", "pages", "price", "signed", "keeper", "contact")
    optional += ("received", "passage", "seal", "place", "outline")
    repeatable = ("text", "author", "keyword", "source")
    letter = {"title": "1"} | dict.fromkeys(repeatable, "0-n") | dict.fromkeys(optional, "0-1")
    return ProjectDefinition(
        shortcode=code,
        shortname=f"letters-{code}",
        longname="Letters",
        ontologies=(OntologyDefinition(iri=b.ontology, name="letters", labels={"en": "Letters"}),),
        lists=(
            b.term_list("genre", {"private": {"love": {}, "family": {}}, "business": {"invoice": {}}}),
            b.term_list("paper", {"laid": {}, "wove": {}}),
            b.term_list("ink", {"black": {}, "red": {}}),
        ),
        properties=(
            b.value("title", "text", "SimpleText", {"maxlength": "80", "size": "40"}),
            b.value("text", "richtext", "Richtext"),
            b.link("author", "Agent"),
            b.value("keyword", "text", "SimpleText"),
            b.value("source", "uri", "SimpleText"),
            b.value("sent", "date", "Date"),
            b.term("genre", "genre", "List"),
            b.term("paper", "paper", "Pulldown"),
            b.term("ink", "ink", "Radio"),
            b.value("summary", "text", "Textarea", {"rows": "4"}),
            b.value("pages", "integer", "Spinbox", {"min": "1", "max": "500"}),
            b.value("price", "decimal", "SimpleText"),
            b.value("signed", "boolean", "Checkbox"),
            b.link("keeper", "Archive", provider_link=True),
            b.value("contact", "text", "SimpleText", private=True),
            b.value("received", "time", "TimeStamp"),
            b.value("passage", "interval", "Interval"),
            b.value("seal", "color", "Colorpicker"),
            b.value("place", "geoname", "Geonames"),
            b.value("outline", "geometry", "Geometry"),
            b.value("born", "date", "Date"),
        ),
        classes=(
            b.resource_class("Letter", letter),
            b.resource_class("Postcard", {"sent": "1"}, "Letter"),
            b.resource_class("Agent", {"keyword": "0-n"}, abstract=True),
            b.resource_class("Person", {"born": "0-1"}, "Agent"),
            b.resource_class("Archive", {}, "Agent", provider=True),
        ),
        **more,
    )
