"""What the names in a project file stand for: `:local`, `onto:name`, `prefix:name`, an IRI, a built-in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from django.utils.translation import gettext as _

from ontology import builtins
from ontology.checks import Places
from ontology.checks.names import is_iri
from ontology.definition import ListDefinition
from ontology.formats.project_json.element import Element
from ontology.iris import KB, ontology_iri

Kind = Literal["class", "property"]

_BUILT_IN: dict[Kind, set[str]] = {
    "class": {each.name for each in builtins.CLASSES},
    "property": {each.name for each in builtins.PROPERTIES},
}
_BUILT_IN_PREFIXES = ("knora-api", "knora-base", "knora", "kb")
# A Knora ontology has one IRI inside a server, and two more for each host that serves it.
_KNORA_ONTOLOGY = re.compile(
    r"https?://[^/#]+/ontology/(?:(?P<code>[0-9A-Fa-f]{4})/(?P<name>[^/#]+)|knora-(?:api|base))"
    r"(?:(?:/simple)?/v2)?/?"
)


@dataclass
class Scope:
    """All that a file declares, and what its reader has to hand on to the checks."""

    shortcode: str
    shortcode_in_file: str
    prefixes: dict[str, str] = field(default_factory=dict)
    ontologies: dict[str, dict[Kind, set[str]]] = field(default_factory=dict)
    lists: dict[str, ListDefinition] = field(default_factory=dict)
    places: Places = field(default_factory=dict)
    invalid: set[str] = field(default_factory=set)

    def iri(self, ontology: str, name: str) -> str:
        return f"{ontology_iri(self.shortcode, ontology)}#{name}"

    def declare(self, ontology: str, kind: Kind, name: str) -> None:
        self.ontologies[ontology][kind].add(name)

    def read_prefixes(self, element: Element) -> None:
        for given, member in element.entries().items():
            prefix, namespace = (
                given.removesuffix(":"),
                member.required_text().removeprefix("<").removesuffix(">"),
            )
            if not namespace:
                continue
            if not re.fullmatch(r"[^\W\d_]([\w.-]{0,98}[\w-])?", prefix):
                member.error(
                    _('"{prefix}" cannot be a prefix: it must be one word.').format(prefix=prefix[:80])
                )
            elif not is_iri(namespace):
                member.error(_('"{iri}" is not a valid IRI.').format(iri=namespace[:200]))
            elif namespace.endswith(("/", "_", ":")) or "#" in namespace:
                self.prefixes[prefix] = namespace
            else:
                self.prefixes[prefix] = namespace + "#"
                if not _KNORA_ONTOLOGY.fullmatch(namespace):
                    member.warn(_('The namespace ends in neither "#" nor "/", so "#" is added.'))

    def external_prefixes(self) -> dict[str, str]:
        return {prefix: iri for prefix, iri in self.prefixes.items() if self._home(iri) is None}

    def resolve(self, element: Element, kind: Kind, ontology: str, *, external: bool = False) -> str | None:
        """The IRI that a name stands for, or None after an error. `ontology` is the one it is used in."""
        if not (text := element.required_text()):
            return None
        if iri := self.find(text, kind, ontology):
            home, name = self._split(text, ontology)
            if ontology and iri != (self.iri(home, name) if home else KB + name):
                meant = name if iri.startswith(KB) else f":{name}"
                element.warn(_('"{given}" is read as "{meant}".').format(given=text[:200], meant=meant[:200]))
            return iri
        iri = self._expand(text)
        prefix = text.partition(":")[0]
        is_foreign = iri is not None and self._home(iri) is None
        if (
            iri
            and is_foreign
            and external
            and is_iri(iri)
            and not _KNORA_ONTOLOGY.fullmatch(iri.partition("#")[0])
        ):
            return iri
        if is_foreign:
            message = _('"{name}" is outside this project, and cannot be used here.')
            if not is_iri(iri or ""):
                message = _('"{name}" does not make a valid IRI.')
            element.error(message.format(name=text[:200]))
        elif self._split(text, ontology)[0] is None:
            message = _('"{name}" uses the prefix "{prefix}", which is not declared under "prefixes".')
            hint = element.hint(prefix, [*self.prefixes, *self.ontologies])
            element.error(message.format(name=text[:200], prefix=prefix[:80]) + hint)
        else:
            message = (
                _('There is no class "{name}".') if kind == "class" else _('There is no property "{name}".')
            )
            element.error(
                message.format(name=text[:200]) + element.hint(text, self._spellings(kind, ontology))
            )
        return None

    def find(self, text: str, kind: Kind, ontology: str) -> str | None:
        """The project's own or built-in entity of that name. With no `ontology`, `:name` must be unique."""
        home, name = self._split(text, ontology)
        unprefixed = ":" not in text.removeprefix(":")
        if home in self.ontologies and name in self.ontologies[home][kind]:
            return self.iri(home, name)
        if not unprefixed:
            return KB + name if home == "" and name in _BUILT_IN[kind] else None
        if ontology and name in _BUILT_IN[kind]:
            return KB + name
        homes = [
            each
            for each in ([ontology] if ontology else self.ontologies)
            if name in self.ontologies[each][kind]
        ]
        return self.iri(homes[0], name) if len(homes) == 1 else None

    def built_in_name(self, text: str) -> str:
        """The name within knora-base that `text` spells; empty if it points elsewhere."""
        home, name = self._split(text, "?")
        return name if home == "" else ""

    def resolve_list(self, element: Element, text: str) -> str | None:
        bare = text.removeprefix("<").removesuffix(">")
        found = self.lists.get(text) or self.lists.get(bare) or self.lists.get(bare.removeprefix(":"))
        if found := found or next((each for each in self.lists.values() if each.iri == bare), None):
            return found.iri
        if bare != text and is_iri(bare):
            message = _("No list in this file has the IRI {iri}. Give the list's name instead.")
            element.error(message.format(iri=text[:200]))
        else:
            element.error(
                _('There is no list "{name}".').format(name=text[:200]) + element.hint(text, self.lists)
            )
        return None

    def _split(self, text: str, ontology: str) -> tuple[str | None, str]:
        """The own ontology that a name points to ("" for knora-base, None for any other), and the rest."""
        prefix, colon, name = text.partition(":")
        if not colon:
            return "", text
        if not prefix or prefix in self.ontologies:
            return prefix or ontology, name
        if iri := self._expand(text):
            return self._home(iri), iri.rpartition("#")[2]
        return "" if prefix in _BUILT_IN_PREFIXES else None, name

    def _expand(self, text: str) -> str | None:
        prefix, colon, name = text.removeprefix("<").removesuffix(">").partition(":")
        if colon and (name.startswith("//") or prefix == "urn"):
            return f"{prefix}:{name}"
        if colon and prefix in self.prefixes:
            return self.prefixes[prefix] + name
        return f"{prefix}:{name}" if colon and text.startswith("<") and text.endswith(">") else None

    def _home(self, iri: str) -> str | None:
        match = _KNORA_ONTOLOGY.fullmatch(iri.partition("#")[0])
        if not match or not match["code"]:
            return "" if match else None
        is_own = match["code"].upper() in (self.shortcode, self.shortcode_in_file)
        return match["name"] if is_own and match["name"] in self.ontologies else None

    def _spellings(self, kind: Kind, ontology: str) -> Iterator[str]:
        yield from _BUILT_IN[kind] if ontology else ()
        for home, declared in self.ontologies.items():
            yield from (f"{'' if home == ontology else home}:{name}" for name in declared[kind])
