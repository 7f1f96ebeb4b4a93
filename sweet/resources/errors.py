"""The refusals that operations raise, besides those of `workflow.rules`."""

from collections.abc import Sequence
from dataclasses import dataclass

from workflow.rules import ConflictError, RefusedError


class NotFoundError(RefusedError):
    """There is no such record, or the user may not see it."""


class StaleError(ConflictError):
    """The record has changed since the version that the write started from."""


@dataclass(frozen=True)
class Fault:
    """`field` is a property's `ontology:name` or a plain key such as "label"; `index` counts its values."""

    field: str
    message: str
    index: int | None = None
    missing: bool = False
    """Whether saving as incomplete would get past this fault."""


class InvalidError(RefusedError):
    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__("; ".join(f"{fault.field}: {fault.message}" for fault in faults))
        self.faults = tuple(faults)
