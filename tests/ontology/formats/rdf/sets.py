"""Short ways to give the reader a set of files, and to look at what it made of them."""

from dataclasses import replace

from ontology.formats.reading import GivenFile, read_model
from ontology.hierarchy import Hierarchy

EX = "http://example.org/shop#"
PREFIXES = f"""@prefix : <{EX}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
"""


def read(files, **options):
    """`files` maps names to texts or bytes."""
    given = [
        GivenFile(name, each.encode() if isinstance(each, str) else each) for name, each in files.items()
    ]
    return read_model(given, **options)


def loaded(*texts, **options):
    reading = read({f"{number}.ttl": PREFIXES + text for number, text in enumerate(texts)}, **options)
    assert reading.report.errors == []
    return reading


def told(findings):
    return "\n".join(map(str, findings))


def by_name(parts):
    return {each.name: each for each in parts}


def fields(definition, class_name):
    """A class's effective cardinalities by property name, each with the property as the class has it."""
    hierarchy = Hierarchy(definition)
    return {
        prop.name: (each, each.variant.applied_to(prop) if each.variant else prop)
        for each in hierarchy.cardinalities(by_name(definition.classes)[class_name].iri)
        for prop in [hierarchy.properties[each.property]]
    }


def model_of(definition):
    return replace(definition, users=(), groups=(), workflow=None)


def in_any_order(definition):
    names = ("ontologies", "classes", "properties", "lists")
    parts = {name: sorted(getattr(definition, name), key=lambda each: each.iri) for name in names}
    return replace(model_of(definition), **parts)
