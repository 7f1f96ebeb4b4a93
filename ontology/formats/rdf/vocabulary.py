"""The namespaces that several readers and writers meet."""

from ontology.iris import KB, KNORA_ADMIN, OWL, RDF, RDFS, SALSAH_GUI, STANDOFF, XSD

DASH = "http://datashapes.org/dash#"
DC = "http://purl.org/dc/elements/1.1/"
DCTERMS = "http://purl.org/dc/terms/"
SH = "http://www.w3.org/ns/shacl#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
VANN = "http://purl.org/vocab/vann/"
SWEET = "urn:sweet:model:"
"""For what an exported model has to say, and the language it is written in cannot."""

KNORA_NAMESPACES = (KB, KNORA_ADMIN, SALSAH_GUI, STANDOFF)
KNOWN_PREFIXES = {
    RDF: "rdf",
    RDFS: "rdfs",
    OWL: "owl",
    XSD: "xsd",
    KB: "knora-base",
    KNORA_ADMIN: "knora-admin",
    SWEET: "sweet",
    SALSAH_GUI: "salsah-gui",
    DC: "dc",
    DCTERMS: "dcterms",
    SH: "sh",
    SKOS: "skos",
    "http://xmlns.com/foaf/0.1/": "foaf",
    "http://schema.org/": "schema",
    "https://schema.org/": "schema",
    "http://www.cidoc-crm.org/cidoc-crm/": "crm",
    "http://www.w3.org/ns/dcat#": "dcat",
    "http://www.w3.org/ns/prov#": "prov",
    "http://purl.obolibrary.org/obo/": "obo",
}
"""The usual prefix of a namespace, for files that declare none."""
