"""Reads models from RDF, in each of its dialects, and writes them."""
