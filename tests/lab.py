"""A small model with providers, embedded records and a property with several ranges."""

from dataclasses import replace

from ontology.definition import OntologyDefinition, ProjectDefinition
from ontology.iris import list_node_iri
from sweet.resources.content import Embedded, GivenValue, Submission
from tests.cast import given
from tests.model import Builder


def lab_definition(code="0B01", **more):
    """Its ontology is called `letters` too, so that a `Cast` works with it. An Insert needs a `gene`."""
    b = Builder(code)
    item = {"lab": "0-1", "about": "0-1", "maker": "0-n"}
    return ProjectDefinition(
        shortcode=code,
        shortname=f"lab-{code}",
        ontologies=(OntologyDefinition(iri=b.ontology, name="letters", labels={"en": "Lab"}),),
        lists=(b.term_list("disease", {"infection": {"malaria": {}, "measles": {}}, "cancer": {}}),),
        properties=(
            b.link("lab", "Lab", provider_link=True),
            b.value("about", "text", "Textarea"),
            replace(b.link("maker", "Person"), range_classes=(b.iri("Person"), b.iri("Lab"))),
            replace(b.link("topic", "Organism"), range_lists=(list_node_iri(code, "disease"),)),
            b.value("serial", "text", "SimpleText"),
            b.value("bought", "date", "Date"),
            b.link("insert", "Insert"),
            b.value("gene", "text", "SimpleText"),
            b.link("origin", "Organism"),
            b.link("tag", "Tag"),
            b.value("size", "integer", "Spinbox"),
        ),
        classes=(
            b.resource_class("Lab", {"about": "0-1"}, provider=True),
            b.resource_class("Person", {"about": "0-1"}),
            b.resource_class("Instrument", {**item, "serial": "0-n", "bought": "0-1"}),
            b.resource_class("Microscope", {"serial": "0-1"}, "Instrument", primary=False),
            b.resource_class("Organism", item),
            b.resource_class("Protocol", {**item, "topic": "0-n"}),
            b.resource_class("Construct", {**item, "insert": "0-n"}),
            b.resource_class(
                "Insert", {"gene": "1", "origin": "0-1", "tag": "0-n"}, embedded=True, primary=False
            ),
            b.resource_class("Tag", {"size": "0-1"}, embedded=True, primary=False),
        ),
        **more,
    )


def embedded(label=None, uuid="", private=None, **values):
    return GivenValue(Embedded(Submission(label, given(**values))), uuid, private=private)
