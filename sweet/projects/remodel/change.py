"""A change to a stored model, and the ways in which one is refused."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from ontology.definition import ProjectDefinition
from ontology.report import Finding
from workflow.rules import ConflictError, RefusedError

_TOLD = 10


@dataclass(frozen=True, kw_only=True)
class Change:
    summary: str
    """A sentence for the log."""
    after: ProjectDefinition
    """The whole model, made from `access.schema.definition`. Its people and its workflow are passed over."""
    base_version: int
    """The model version that the admin's page showed."""
    renamed: Mapping[str, str] = field(default_factory=dict)
    """From the old IRI of an ontology, class, property or node to the new. The row and its data stay."""
    merged: Mapping[str, str] = field(default_factory=dict)
    """From the IRI of a node that goes to that of the node which its values become."""
    source: ProjectDefinition | None = None
    """The file as it was read, if the change comes from one."""


class ChangeRefusedError(RefusedError):
    """The message gives the first findings, and `findings` all of them."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        more = " …" if len(findings) > _TOLD else ""
        super().__init__(" ".join(each.message for each in findings[:_TOLD]) + more)
        self.findings = tuple(findings)


class UnsoundModelError(ChangeRefusedError):
    """The model would contradict itself."""


class UnsafeChangeError(ChangeRefusedError):
    """The model would be sound, but records that exist could not follow it."""


class StaleChangeError(ChangeRefusedError, ConflictError):
    """A part that the change touches has been changed since the admin saw it."""

    def __init__(self, cause: str, advice: str = "") -> None:
        advice = advice or _("Look at it as it is now, and make your change again.")
        super().__init__([Finding("", f"{cause} {advice}")])
        self.cause = cause


class ImpactChangedError(ChangeRefusedError, ConflictError):
    """The change would now do more than the admin has confirmed."""


class BusyError(ChangeRefusedError, ConflictError):
    """Records are still following an earlier change."""
