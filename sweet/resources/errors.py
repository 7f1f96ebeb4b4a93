"""The refusals that operations raise, besides those of `workflow.rules`."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.texts import did_you_mean
from workflow.access import Access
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
    inner: "Fault | None" = None
    """Where the fault lies within the embedded record that this value is."""


class InvalidError(RefusedError):
    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__("; ".join(f"{fault.field}: {fault.message}" for fault in faults))
        self.faults = tuple(faults)


def no_such_class(access: Access, key: str) -> str:
    message = _('This project has no class "{name}".').format(name=key[:200])
    return message + did_you_mean(key, access.schema.classes)


def no_such_state(access: Access, key: str) -> str:
    message = _('There is no state "{key}". The states are: {keys}.')
    return message.format(key=key[:50], keys=", ".join(access.workflow.states))
