"""The terms of SKOS and of its extensions."""

from ontology.formats.rdf.vocabulary import SKOS, SWEET

SKOS_XL = "http://www.w3.org/2008/05/skos-xl#"
ISO_THES = "http://purl.org/iso25964/skos-thes#"

NAME = SWEET + "name"
ORDER = SWEET + "order"
"""Leads to an RDF list of the narrower concepts, for which SKOS knows no order."""

_KINDS = ("Generic", "Partitive", "Instantial")
BROADER = (SKOS + "broader", *(f"{ISO_THES}broader{kind}" for kind in _KINDS))
NARROWER = (SKOS + "narrower", *(f"{ISO_THES}narrower{kind}" for kind in _KINDS))
