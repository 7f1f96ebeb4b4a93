"""The IRIs by which parts refer to each other: replacing them, and reading external ones."""

from collections.abc import Iterable

from ontology.checks.names import is_iri
from ontology.definition import ProjectDefinition

COMMON_PREFIXES = {
    "crm": "http://www.cidoc-crm.org/cidoc-crm/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "prov": "http://www.w3.org/ns/prov#",
    "schema": "https://schema.org/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
}


def external_iri(definition: ProjectDefinition, text: str) -> str | None:
    """The IRI that `foaf:Person` or a full address stands for. None for an unknown prefix."""
    text = text.strip().removeprefix("<").removesuffix(">")
    prefix, _colon, rest = text.partition(":")
    if namespace := definition.prefixes.get(prefix) or COMMON_PREFIXES.get(prefix):
        text = namespace + rest if namespace.endswith(("#", "/", "_", ":")) else f"{namespace}#{rest}"
    elif not rest.startswith("//") and prefix != "urn":
        return None
    return text if rest and is_iri(text) else None


def abbreviated(definition: ProjectDefinition, iri: str) -> str:
    for prefix, namespace in {**COMMON_PREFIXES, **definition.prefixes}.items():
        if iri.startswith(namespace) and iri != namespace:
            return f"{prefix}:{iri.removeprefix(namespace).removeprefix('#')}"
    return iri


def replacing(iris: Iterable[str], gone: str, heirs: Iterable[str] = ()) -> tuple[str, ...]:
    return tuple(dict.fromkeys(new for iri in iris for new in (heirs if iri == gone else [iri])))
