"""The RDF projection of the database, and the way to query it."""
