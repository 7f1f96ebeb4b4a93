"""How much a set of RDF files may hold. The limits on its bytes are in `ontology.formats.given`."""

TRIPLES = 1_000_000
CHARACTERS = 256 * 2**20
"""Of all statements written out in full: a long prefix that is used often makes a small file a large one."""
NESTING = 100
FINDINGS = 1000
