"""Answers a reader's SPARQL query from the graphs that they may see."""

from sweet.triplestore.gateway.answers import Answer, Chooser, answer
from sweet.triplestore.gateway.errors import QueryError
from sweet.triplestore.gateway.reading import MAX_LENGTH, Dataset, too_long, update_refused

__all__ = ["MAX_LENGTH", "Answer", "Chooser", "Dataset", "QueryError", "answer", "too_long", "update_refused"]
