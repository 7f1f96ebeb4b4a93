"""A project's settings as the texts of a form, and back."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from standoff.characters import clean_text
from sweet.projects.settings import Settings
from sweet.resources.errors import Fault

_LINES = ("shortcode", "shortname", "longname", "iri_base", "data_license", "data_copyright_holder")
_TEXTS = ("public", "keywords", "prefixes", "default_data_authorship")
_SEVERAL = ("description-language", "description", "enabled_licenses")


@dataclass(frozen=True)
class SettingsForm:
    """What the inputs hold. The page carries a second one, as it was when the admin began."""

    texts: Mapping[str, Sequence[str]]

    @classmethod
    def of(cls, settings: Settings) -> "SettingsForm":
        legal = settings.legal
        single = {
            "shortcode": settings.shortcode,
            "shortname": settings.shortname,
            "longname": settings.longname,
            "iri_base": settings.iri_base,
            "public": "yes" if settings.public else "no",
            "keywords": "\n".join(settings.keywords),
            "prefixes": "\n".join(f"{prefix} {iri}" for prefix, iri in settings.prefixes.items()),
            "data_license": str(legal.get("data_license", "")),
            "data_copyright_holder": str(legal.get("data_copyright_holder", "")),
            "default_data_authorship": "\n".join(legal.get("default_data_authorship", ())),
        }
        several = {
            "description-language": list(settings.descriptions),
            "description": list(settings.descriptions.values()),
            "enabled_licenses": list(legal.get("enabled_licenses", ())),
        }
        return cls({name: [text] for name, text in single.items()} | several)

    @classmethod
    def posted(cls, data: QueryDict) -> "SettingsForm":
        return cls({name: data.getlist(name) for name in (*_LINES, *_TEXTS, *_SEVERAL)})

    @classmethod
    def from_json(cls, text: str) -> "SettingsForm | None":
        try:
            given = json.loads(text)
            return cls({name: list(map(str, given[name])) for name in (*_LINES, *_TEXTS, *_SEVERAL)})
        except (ValueError, TypeError, KeyError, RecursionError):
            return None

    @property
    def as_json(self) -> str:
        return json.dumps(self.texts)

    @property
    def value(self) -> dict[str, str]:
        return {name: self.texts[name][-1] if self.texts[name] else "" for name in (*_LINES, *_TEXTS)}

    @property
    def descriptions(self) -> list[tuple[str, str]]:
        pairs = zip(self.texts["description-language"], self.texts["description"], strict=False)
        return [(language, text) for language, text in pairs if text.strip()]

    def faults(self) -> list[Fault]:
        """What would be lost on the way into a mapping."""
        languages = [_line(language).lower() for language, _text in self.descriptions]
        prefixes = [_prefix(line)[0] for line in _lines(self.value["prefixes"])]
        message = _('"{name}" is given twice. Keep one, or join the two.')
        return [
            Fault(field, message.format(name=twice[:50]))
            for field, names in (("descriptions", languages), ("prefixes", prefixes))
            for twice in _repeated(names)
        ]

    def changes_to(self, stored: Settings, earlier: "SettingsForm") -> tuple[Settings, Settings]:
        """The settings that the admin saw, and those that they want."""
        seen, wanted = earlier._settings(), self._settings()
        shown = SettingsForm.of(stored)._settings()
        # A form tidies what it is given. Where that is all that differs, the stored spelling counts as seen.
        exact = {name: getattr(stored, name) for name in shown if seen[name] == shown[name]}
        before = seen | exact
        after = {name: before[name] if wanted[name] == seen[name] else wanted[name] for name in wanted}
        return Settings(**before), Settings(**after)

    def _settings(self) -> dict[str, Any]:
        value = self.value
        line = {name: _line(value[name]) for name in _LINES}
        legal = {
            "enabled_licenses": sorted({_line(each) for each in self.texts["enabled_licenses"]}),
            "data_license": line["data_license"],
            "data_copyright_holder": line["data_copyright_holder"],
            "default_data_authorship": _lines(value["default_data_authorship"]),
        }
        return {
            "shortcode": line["shortcode"].upper(),
            "shortname": line["shortname"],
            "longname": line["longname"],
            "iri_base": line["iri_base"],
            "public": value["public"] == "yes",
            "descriptions": {_line(code).lower(): _text(text) for code, text in self.descriptions},
            "keywords": tuple(_lines(value["keywords"])),
            "prefixes": dict(map(_prefix, _lines(value["prefixes"]))),
            "legal": {key: each for key, each in legal.items() if each},
        }


def _text(given: str) -> str:
    return clean_text(given.replace("\r\n", "\n")).strip()


def _line(given: str) -> str:
    return " ".join(_text(given).split())


def _lines(given: str) -> list[str]:
    return list(dict.fromkeys(line for each in _text(given).split("\n") if (line := _line(each))))


def _prefix(line: str) -> tuple[str, str]:
    """A line of Turtle, pasted as it is, will do."""
    prefix, _space, rest = line.removeprefix("@prefix ").removeprefix("PREFIX ").partition(" ")
    return prefix.removesuffix(":"), rest.removesuffix(" .").removeprefix("<").removesuffix(">")


def _repeated(names: Sequence[str]) -> list[str]:
    return [name for name, times in Counter(names).items() if times > 1]
