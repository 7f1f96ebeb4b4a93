"""Namespaces, and the identifiers and IRIs that Knora prescribes."""

import base64
import hashlib
import re
import uuid

KB = "http://www.knora.org/ontology/knora-base#"
KNORA_ADMIN = "http://www.knora.org/ontology/knora-admin#"
SALSAH_GUI = "http://www.knora.org/ontology/salsah-gui#"
STANDOFF = "http://www.knora.org/ontology/standoff#"
OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
DATA = "http://rdfh.ch/"


def new_id() -> str:
    """A random UUID in Knora's spelling: 22 characters of URL-safe base64."""
    return _spell(uuid.uuid4())


def is_id(text: str) -> bool:
    return re.fullmatch(r"[A-Za-z0-9_-]{22}", text) is not None


def derived_id(*parts: str | int) -> str:
    """An id of the same form that is always the same for the same parts."""
    digest = hashlib.sha256(repr(parts).encode()).digest()
    return _spell(uuid.UUID(bytes=digest[:16], version=4))


def _spell(identifier: uuid.UUID) -> str:
    return base64.urlsafe_b64encode(identifier.bytes).decode().rstrip("=")


def ontology_iri(shortcode: str, name: str) -> str:
    return f"http://www.knora.org/ontology/{shortcode}/{name}"


def list_node_iri(shortcode: str, list_name: str, node_name: str = "") -> str:
    """The IRI of a node, or of the root. It follows from the names, so one file always gives the same."""
    return f"{DATA}lists/{shortcode}/{derived_id(shortcode, list_name, node_name)}"
