"""A workflow as plain data, and the changes that an admin can make to it. Each gives a new plan."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import TypeVar

from django.utils.text import slugify
from django.utils.translation import gettext as _

from ontology.texts import fold
from workflow.compiled import Workflow
from workflow.models import Graph

T = TypeVar("T")
MAX_KEY = 50


@dataclass(frozen=True)
class PlannedState:
    key: str
    name: str
    graph: str = Graph.WORKSPACE
    needs_complete: bool = False

    @property
    def label(self) -> str:
        return _(self.name)

    @property
    def public(self) -> bool:
        return self.graph == Graph.PUBLISHED


@dataclass(frozen=True)
class PlannedTransition:
    """Its ends are the keys of states. With no source, it creates a record."""

    name: str
    source: str | None
    target: str
    role: int
    pk: int | None = None


@dataclass(frozen=True)
class Plan:
    states: tuple[PlannedState, ...]
    transitions: tuple[PlannedTransition, ...]

    @classmethod
    def of(cls, workflow: Workflow) -> "Plan":
        keys = [(None, None), *((state.pk, key) for key, state in workflow.states.items())]
        return cls(
            tuple(PlannedState(s.key, s.name, s.graph, s.needs_complete) for s in workflow.states.values()),
            tuple(
                PlannedTransition(each.name, key, each.target.key, each.role, each.pk)
                for pk, key in keys
                for each in workflow.out_of(pk)
            ),
        )

    def state(self, key: str) -> PlannedState | None:
        return next((each for each in self.states if each.key == key), None)

    def transition(self, pk: int) -> PlannedTransition | None:
        return next((each for each in self.transitions if each.pk == pk), None)

    def out_of(self, key: str | None) -> list[PlannedTransition]:
        return [each for each in self.transitions if each.source == key]

    def least_role(self, key: str) -> int | None:
        """The role that it takes to claim a record in this state."""
        return min((each.role for each in self.out_of(key)), default=None)

    def free_key(self, name: str) -> str:
        stem = slugify(fold(name))[: MAX_KEY - 5].strip("-") or "state"
        keys = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        return next(key for key in keys if not self.state(key))

    def with_state(self, state: PlannedState) -> "Plan":
        """It takes the place of the one with its key, or comes last."""
        return replace(self, states=_put(self.states, self.state(state.key), state))

    def without_state(self, key: str) -> "Plan":
        return Plan(
            tuple(each for each in self.states if each.key != key),
            tuple(each for each in self.transitions if key not in (each.source, each.target)),
        )

    def with_transition(self, transition: PlannedTransition) -> "Plan":
        old = self.transition(transition.pk) if transition.pk else None
        return replace(self, transitions=_put(self.transitions, old, transition))

    def without_transition(self, pk: int) -> "Plan":
        return replace(self, transitions=tuple(each for each in self.transitions if each.pk != pk))

    def shifting_state(self, state: PlannedState, by: int) -> "Plan":
        return replace(self, states=_swapped(self.states, self.states, state, by))

    def shifting_transition(self, transition: PlannedTransition, by: int) -> "Plan":
        """Among those that leave the same state, which stand side by side on a record's page."""
        siblings = self.out_of(transition.source)
        return replace(self, transitions=_swapped(self.transitions, siblings, transition, by))


def _put(items: tuple[T, ...], old: T | None, new: T) -> tuple[T, ...]:
    return tuple(new if each is old else each for each in items) if old else (*items, new)


def _swapped(items: tuple[T, ...], among: Sequence[T], item: T, by: int) -> tuple[T, ...]:
    other = among[min(max(among.index(item) + by, 0), len(among) - 1)]
    return tuple(other if each == item else item if each == other else each for each in items)
