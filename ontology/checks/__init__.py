"""The rules that a model must obey, whatever format it came from."""

from ontology.checks.faults import Places
from ontology.checks.pruning import check, prune

__all__ = ["Places", "check", "prune"]
