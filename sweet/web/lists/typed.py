"""The texts that a form holds for a node in one language, and which of them are to be saved."""

from dataclasses import dataclass

from django.http import QueryDict

from ontology.definition import NodeDefinition
from ontology.list_editing.wording import Wording
from sweet.projects.list_changes import RewordedError, is_retyped
from sweet.web.lists.languages import language_name

_PARTS = ("language", "label", "definition", "aliases", "stamp")


@dataclass(frozen=True)
class Typed:
    wording: Wording
    stamp: str
    """Of the stored texts that the form started from. Empty for a language that is being added."""
    clash: str = ""
    is_changed: bool = False

    @classmethod
    def of(cls, node: NodeDefinition, language: str) -> "Typed":
        wording = Wording.of(node, language)
        return cls(wording, wording.stamp)

    @property
    def language_name(self) -> str:
        return language_name(self.wording.language)

    def against(self, node: NodeDefinition) -> "Typed":
        """Untouched texts follow the stored ones. After a clash, the stamp lets a second try through."""
        stored = Typed.of(node, self.wording.language)
        try:
            is_changed = is_retyped(node, self.wording, self.stamp)
        except RewordedError as clash:
            return Typed(self.wording, stored.stamp, str(clash), is_changed=True)
        return Typed(self.wording, self.stamp, is_changed=True) if is_changed else stored


def typed_in(posted: QueryDict) -> list[Typed]:
    """A form repeats the same five inputs for each language, or for each term."""
    return [
        Typed(Wording(language, label, definition, tuple(aliases.splitlines())), stamp)
        for language, label, definition, aliases, stamp in zip(*map(posted.getlist, _PARTS), strict=False)
    ]
