"""Definitions and their parts as JSON, and back to equal ones. Passwords are left out."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

from ontology import definition


def encoded(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, tuple):
        return [encoded(each) for each in value]
    if is_dataclass(value):
        own = vars(value)
        kind: Any = type(value)
        stated = (name for name, default in _defaults(kind) if own[name] != default)
        return {kind.__name__: {name: encoded(own[name]) for name in stated}}
    if isinstance(value, Mapping):
        # As pairs, since PostgreSQL would sort the keys.
        return {"dict": [[key, encoded(each)] for key, each in value.items()]}
    return {"list": [encoded(each) for each in value]}


def decoded(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(decoded(each) for each in value)
    if not isinstance(value, dict):
        return value
    [(kind, content)] = value.items()
    if kind == "dict":
        return {key: decoded(each) for key, each in content}
    if kind == "list":
        return [decoded(each) for each in content]
    return getattr(definition, kind)(**{name: decoded(each) for name, each in content.items()})


@cache
def _defaults(kind: Any) -> list[tuple[str, object]]:
    return [
        (each.name, each.default_factory() if callable(each.default_factory) else each.default)
        for each in fields(kind)
        if each.compare and each.name != "password"
    ]
