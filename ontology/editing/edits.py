"""What an edit gives back, and how it refuses."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from ontology.definition import ClassDefinition, Named, ProjectDefinition
from ontology.texts import pick

NAMED_AT_MOST = 5


@dataclass(frozen=True)
class Edit:
    """The model that an edit leads to. It has yet to pass `ontology.checks`."""

    summary: str
    after: ProjectDefinition
    subject: str = ""
    """The IRI that the added or edited part has afterwards."""
    renamed: Mapping[str, str] = field(default_factory=dict)


class EditError(ValueError):
    """The message is for the user. `setting` names what they have to change, if it is one thing."""

    def __init__(self, message: str, setting: str = "") -> None:
        super().__init__(message)
        self.setting = setting


def label_of(part: Named) -> str:
    return pick(part.labels, part.name)


def listed(parts: Iterable[Named]) -> str:
    labels = [f'"{label_of(each)}"' for each in parts]
    first, others = ", ".join(labels[:NAMED_AT_MOST]), len(labels) - NAMED_AT_MOST
    return _("{labels} and {count} more").format(labels=first, count=others) if others > 0 else first


def with_classes(definition: ProjectDefinition, *changed: ClassDefinition) -> ProjectDefinition:
    by_iri = {each.iri: each for each in changed}
    return replace(definition, classes=tuple(by_iri.get(each.iri, each) for each in definition.classes))
