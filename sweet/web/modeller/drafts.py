"""A form's settings: as they were when it was opened, as they are now, and as they were typed.

Only what the admin touched is taken from the form, so that saving never undoes another admin's work.
"""

import json
from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext as _

from ontology.checks.names import is_language, too_long
from ontology.editing import EditError
from ontology.texts import Texts, reading_language
from standoff.characters import clean_text
from sweet.web.access import whole_number
from workflow.access import Access

LONGEST_TEXT = 20_000

Setting = str | bool | tuple[str, ...] | Texts


class Draft:
    """`values` is what the inputs show. Texts are rows of language and text, which may yet be faulty."""

    def __init__(self, request: HttpRequest, access: Access, now: Mapping[str, Setting]) -> None:
        self.posted = request.POST if request.method == "POST" else None
        self.version = access.project.model_version
        self.errors: dict[str, str] = {}
        self._stored = now
        self.now = {name: _as_shown(value) for name, value in now.items()}
        self.was, self.values = self.now, dict(self.now)
        self.touched: set[str] = set()
        if self.posted is not None:
            self.version = version_of(request)
            self.was = _opened_with(self.posted) or self.now
            typed = {name: _as_typed(self.posted, name, like) for name, like in now.items()}
            self.touched = {name for name, value in typed.items() if value != self.was.get(name)}
            self.values |= {name: typed[name] for name in self.touched}

    @property
    def opened_with(self) -> str:
        return json.dumps(self.was)

    @property
    def clashes(self) -> list[str]:
        """The settings that both this admin and another have changed, each in their own way."""
        both = (name for name in self.now if name in self.touched and self.now[name] != self.was.get(name))
        return [name for name in both if self.now[name] != self.values[name]]

    def catch_up(self, version: int) -> None:
        """Once the admin has been told of another's change, saving again goes through."""
        self.version, self.was = version, self.now

    def text(self, name: str) -> str:
        return str(self.values[name])

    def as_typed(self, name: str) -> str:
        """With the white space around it."""
        return clean_text(self.posted.get(name, "")) if self.posted else ""

    def number(self, name: str) -> int | None:
        number = whole_number(self.text(name))
        if number is None and self.text(name):
            raise EditError(_('"{text}" is not a whole number.').format(text=self.text(name)[:80]), name)
        return number

    def texts(self, name: str) -> Texts:
        if name not in self.touched and isinstance(stored := self._stored[name], Mapping):
            return stored
        texts: dict[str, str] = {}
        for language, text in self.values[name]:
            if language and not is_language(language):
                message = _('"{code}" is not a language code. Use one such as en, de or grc.')
                raise EditError(message.format(code=language[:80]), name)
            if language in texts:
                message = _('Two texts have the language "{code}". Give each its own, or empty one.')
                raise EditError(message.format(code=language), name)
            if len(text) > LONGEST_TEXT:
                raise EditError(too_long(text, LONGEST_TEXT), name)
            texts[language] = text
        return texts

    def unchosen(self, name: str) -> str:
        """What stands in a picker's box without having been chosen."""
        return self.as_typed(f"{name}-typed").strip()


def version_of(request: HttpRequest) -> int:
    return whole_number(request.POST.get("version")) or 0


def _tidy(text: str) -> str:
    return clean_text(text).strip()


def _as_shown(value: Setting) -> Any:
    if isinstance(value, Mapping):
        languages = sorted(value, key=lambda language: (language != reading_language(), language))
        return [[language, _tidy(value[language])] for language in languages if _tidy(value[language])]
    return list(value) if isinstance(value, tuple) else value


def _as_typed(posted: QueryDict, name: str, like: Setting) -> Any:
    if isinstance(like, bool):
        return name in posted
    if isinstance(like, str):
        return _tidy(posted.get(name, ""))
    if isinstance(like, tuple):
        return list(dict.fromkeys(filter(None, map(_tidy, posted.getlist(name)))))
    rows = zip(posted.getlist(f"{name}-language"), posted.getlist(name), strict=False)
    return [[_tidy(language), _tidy(text)] for language, text in rows if _tidy(text)]


def _opened_with(posted: QueryDict) -> dict[str, Any] | None:
    try:
        found = json.loads(posted.get("was", ""))
    except (ValueError, RecursionError):
        return None
    return found if isinstance(found, dict) else None
