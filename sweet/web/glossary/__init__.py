"""The glossary: the ontology's types, properties, lists and terms with their definitions."""
