"""The SPARQL page: an editor, examples made from the model, and the results."""
