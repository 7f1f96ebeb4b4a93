"""Keeps what is compiled from a project's tables for as long as its model version stands."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from ontology.models import Project

T = TypeVar("T")


def per_model_version(compile_project: Callable[[Project], T]) -> Callable[[Project], T]:
    """Each request reads the project's row anyway, so a change made in one process reaches all."""
    latest: dict[str, tuple[int, T]] = {}

    @wraps(compile_project)
    def cached(project: Project) -> T:
        entry = latest.get(project.uid)
        if entry is None or entry[0] != project.model_version:
            entry = latest[project.uid] = (project.model_version, compile_project(project))
        return entry[1]

    return cached
