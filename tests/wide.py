"""A model as ontologies give them: a class with many fields, some hidden, grouped or varied."""

from dataclasses import replace

from ontology.definition import CardinalityDefinition, Variant
from ontology.iris import XSD, list_node_iri
from tests.model import Builder, letters_definition


def wide_definition(code="0A01"):
    """Of a Sample's 40 traits, only the first has an order, and only the second is required."""
    b, base = Builder(code), letters_definition(code)

    def field(name, **more):
        return CardinalityDefinition(property=b.iri(name), **more)

    fields = (
        field("trait0", order=1, group={"en": "Looks", "de": "Aussehen"}),
        field("trait1", min=1),
        field("trait2", hidden=True),
        *(field(f"trait{number}") for number in range(3, 40)),
        field("author", order=2, variant=Variant(labels={"en": "Finder"}, range_classes=(b.iri("Person"),))),
        field("paper", variant=Variant(range_lists=(list_node_iri(code, "ink"),), gui_element="List")),
        field("code", order=3, group={"en": "Looks", "de": "Aussehen"}),
    )
    rules = {"datatype": XSD + "token", "constraints": {"pattern": "^[A-Z]{2} ", "max_length": "6"}}
    genre, *others = base.lists
    first = replace(genre.nodes[0], aliases={"en": ("personal", "intimate")}, retired=True)
    return replace(
        base,
        properties=(
            *base.properties,
            *(b.value(f"trait{number}", "text", "SimpleText") for number in range(40)),
            b.value("code", "text", "SimpleText", **rules),
        ),
        classes=(*base.classes, replace(b.resource_class("Sample", {}), cardinalities=fields)),
        lists=(replace(genre, nodes=(first, *genre.nodes[1:])), *others),
    )
