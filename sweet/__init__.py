"""Sweet, a web editor for ontology-driven research data."""
