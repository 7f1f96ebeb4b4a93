"""What a list or a term is called: its texts in one language, and its internal name."""

import re
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from django.utils.translation import gettext as _

from ontology.checks.names import is_language
from ontology.definition import NodeDefinition
from ontology.iris import derived_id
from ontology.texts import fold, pick
from standoff.characters import clean_text

N = TypeVar("N", bound=NodeDefinition)
T = TypeVar("T")

MAX_LABEL = 1000
MAX_DEFINITION = 10_000
MAX_ALIASES = 200


class ListEditError(ValueError):
    """An edit that cannot be made, with a sentence for the admin."""


@dataclass(frozen=True)
class Wording:
    """All that a node says in one language."""

    language: str
    label: str = ""
    definition: str = ""
    aliases: tuple[str, ...] = ()

    @classmethod
    def of(cls, node: NodeDefinition, language: str) -> "Wording":
        texts = node.labels.get(language, ""), node.comments.get(language, "")
        return cls(language, *texts, tuple(node.aliases.get(language, ())))

    @property
    def is_empty(self) -> bool:
        return not (self.label.strip() or self.definition.strip() or any(map(str.strip, self.aliases)))

    @property
    def stamp(self) -> str:
        """Changes with the texts, so that a form can tell which ones it showed."""
        tidy = self.tidied()
        return derived_id(tidy.label, tidy.definition, *tidy.aliases)

    def tidied(self) -> "Wording":
        aliases = tuple(dict.fromkeys(filter(None, map(one_line, self.aliases))))
        definition = clean_text(self.definition.replace("\r\n", "\n")).strip()
        return Wording(self.language, one_line(self.label), definition, aliases)


def label_of(node: NodeDefinition) -> str:
    return pick(node.labels, node.name)


def languages_of(node: NodeDefinition) -> list[str]:
    return list(dict.fromkeys((*node.labels, *node.comments, *node.aliases)))


def one_line(text: str) -> str:
    return " ".join(filter(None, map(str.strip, re.split(r"[\n\r\t]", clean_text(text)))))


def language_code(given: str, known: Container[str] = ()) -> str:
    """The empty code stands for a language that is not known."""
    if given in known:
        return given
    code = given.strip().lower()
    if code and not is_language(code):
        message = _('"{language}" is not a language code. Use one such as en, de, grc or de-ch.')
        raise ListEditError(message.format(language=clean_text(given[:40])))
    return code


def reworded(node: N, wordings: Iterable[Wording]) -> N:
    """The node with these languages replaced. A text that only differs by what a form does to it stays."""
    labels, comments, aliases = dict(node.labels), dict(node.comments), dict(node.aliases)
    seen = set()
    for given in wordings:
        code = language_code(given.language, languages_of(node))
        if code in seen:
            message = _('The language "{language}" is there twice. Put its texts in one place.')
            raise ListEditError(message.format(language=code))
        seen.add(code)
        new, old = given.tidied(), Wording.of(node, code).tidied()
        if new.label != old.label:
            _put(labels, code, _within(new.label, MAX_LABEL))
        if new.definition != old.definition:
            _put(comments, code, _within(new.definition, MAX_DEFINITION))
        if new.aliases != old.aliases:
            if len(new.aliases) > max(MAX_ALIASES, len(old.aliases)):
                message = _("A term can have at most {limit} alternative labels in one language.")
                raise ListEditError(message.format(limit=MAX_ALIASES))
            _put(aliases, code, tuple(_within(each, MAX_LABEL) for each in new.aliases))
    if not labels:
        raise ListEditError(_("Give a label in at least one language."))
    return replace(node, labels=labels, comments=comments, aliases=aliases)


def with_aliases(node: N, more: Iterable[Mapping[str, Iterable[str]]]) -> N:
    """Adds, by language, what the node is not yet called in that language."""
    aliases = dict(node.aliases)
    for language, texts in (pair for each in more for pair in each.items()):
        joined = dict.fromkeys((*aliases.get(language, ()), *texts))
        _put(aliases, language, tuple(text for text in joined if text != node.labels.get(language)))
    return replace(node, aliases=aliases)


def name_from(label: str) -> str:
    return "-".join(re.findall(r"\w+", fold(label)))[:90].rstrip("-") or "term"


class FreeNames:
    """Hands out names that are not taken: letter, then private-letter, then private-letter-2."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(taken)
        self._tried: dict[str, int] = {}

    def take(self, wanted: str, parent_name: str = "") -> str:
        name = stem = wanted
        if name in self._taken and parent_name:
            name = stem = f"{parent_name[:90]}-{wanted[:90]}"
        while name in self._taken:
            self._tried[stem] = self._tried.get(stem, 1) + 1
            name = f"{stem[:190]}-{self._tried[stem]}"
        self._taken.add(name)
        return name


def _put(texts: dict[str, T], language: str, value: T) -> None:
    if value:
        texts[language] = value
    else:
        texts.pop(language, None)


def _within(text: str, limit: int) -> str:
    if len(text) > limit:
        message = _('"{start}…" has {length:,} characters; the limit is {limit:,}.')
        raise ListEditError(message.format(start=text[:40], length=len(text), limit=limit))
    return text
