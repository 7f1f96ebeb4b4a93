"""The texts that a form holds for a node in one language, and which of them are to be saved."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.http import QueryDict

from ontology.definition import NodeDefinition
from ontology.list_editing.wording import Wording
from sweet.projects.list_changes import RewordedError, is_retyped

_TEXTS = ("label", "definition", "aliases")
_PARTS = ("language", *_TEXTS, "stamp")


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

    def against(self, node: NodeDefinition) -> "Typed":
        """Untouched texts follow the stored ones. After a clash, the stamp lets a second try through."""
        stored = Typed.of(node, self.wording.language)
        try:
            is_changed = is_retyped(node, self.wording, self.stamp)
        except RewordedError as clash:
            return Typed(self.wording, stored.stamp, str(clash), is_changed=True)
        return Typed(self.wording, self.stamp, is_changed=True) if is_changed else stored


def typed_in(posted: QueryDict) -> list[Typed]:
    """The translation form repeats the same five inputs for each term."""
    return [
        Typed(Wording(language, label, definition, tuple(aliases.splitlines())), stamp)
        for language, label, definition, aliases, stamp in zip(*map(posted.getlist, _PARTS), strict=False)
    ]


def typed_by_language(posted: QueryDict) -> list[Typed]:
    """The pane's rows, gathered by language. A second text in one is an entry without a stamp."""
    stamps = _stamps_in(posted)
    found: defaultdict[tuple[str, int], dict[str, str]] = defaultdict(
        dict, {(code, 1): {} for code in stamps}
    )
    for name in _TEXTS:
        times: Counter[str] = Counter()
        for given, text in zip(posted.getlist(f"{name}-language"), posted.getlist(name), strict=False):
            if text.strip():
                code = given if given in stamps else given.strip().lower()
                times[code] += 1
                found[code, times[code]][name] = text
    typed = []
    for (code, nth), texts in found.items():
        label, definition, aliases = (texts.get(name, "") for name in _TEXTS)
        wording = Wording(code, label, definition, tuple(aliases.splitlines()))
        typed.append(Typed(wording, stamps.get(code, "") if nth == 1 else ""))
    return typed


def rows_of(typed: Sequence[Typed]) -> dict[str, list[tuple[str, str]]]:
    """Every language has a row for the label. The other texts have an empty one only in the first."""
    wordings = list(enumerate(each.wording for each in typed))
    return {
        "label": [(each.language, each.label) for _at, each in wordings],
        "definition": [
            (each.language, each.definition) for at, each in wordings if each.definition or not at
        ],
        "aliases": [
            (each.language, "\n".join(each.aliases)) for at, each in wordings if each.aliases or not at
        ],
    }


def _stamps_in(posted: QueryDict) -> dict[str, str]:
    try:
        return {code: str(stamp) for code, stamp in json.loads(posted.get("stamps", "")).items()}
    except (ValueError, AttributeError, RecursionError):
        return {}
