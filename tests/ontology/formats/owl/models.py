"""Reads a few lines of Turtle, and answers questions about the model in short names."""

from ontology.formats.reading import GivenFile, read_model
from ontology.hierarchy import Hierarchy
from ontology.texts import pick

EX = "https://example.org/ns#"
PREFIXES = f"""
@prefix : <{EX}> .
@prefix app: <http://eagle-i.org/ont/app/1.0/> .
@prefix dcam: <http://purl.org/dc/dcam/> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix schema: <https://schema.org/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def short(iri):
    return iri.replace("#", "/").rpartition("/")[2]


def reading_of(turtle):
    return read_model([GivenFile("model.ttl", (PREFIXES + turtle).encode())], shortcode="0A0A")


def model_of(turtle):
    return Model(reading_of(turtle))


def restriction(prop, says):
    return f"[ a owl:Restriction ; owl:onProperty :{prop} ; {says} ]"


class Model:
    def __init__(self, reading):
        assert reading.report.errors == []
        self.definition = definition = reading.definition
        self.warnings = [each.message for each in reading.report.warnings]
        self.hierarchy = Hierarchy(definition)
        self.classes = {short(each.iri): each for each in definition.classes}
        self.properties = {short(each.iri): each for each in definition.properties}
        self.lists = {short(each.iri): each for each in definition.lists}

    def fields(self, name):
        return {short(each.property): each for each in self.hierarchy.cardinalities(self.classes[name].iri)}

    def counts(self, name, prop):
        field = self.fields(name)[prop]
        return field.min, field.max

    def seen(self, name, prop):
        """The property as the class has it."""
        variant = self.fields(name)[prop].variant
        return variant.applied_to(self.properties[prop]) if variant else self.properties[prop]

    def takes(self, name, prop):
        """A value type, or the names of classes and lists."""
        found = self.seen(name, prop)
        return found.value_type or {short(iri) for iri in (*found.range_classes, *found.range_lists)}

    def shown(self, name):
        ordered = {prop: each.order for prop, each in self.fields(name).items() if each.order is not None}
        return sorted(ordered, key=ordered.get)

    def terms(self, name):
        return [pick(node.labels) for node in self.lists[name].nodes]

    def flagged(self, flag):
        return {name for name, each in self.classes.items() if getattr(each, flag)}

    def below(self, name):
        top = self.classes[name].iri
        return {
            short(each.iri) for each in self.definition.classes if top in self.hierarchy.ancestors(each.iri)
        }

    def warning(self, words):
        (found,) = [each for each in self.warnings if words in each]
        return found
