"""The model editor: ontologies, classes, properties, fields and the diagram."""
