"""A JSON value with its path. Asked for the wrong kind of value, it reports that and gives an empty one."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from ontology.checks.limits import NUMBER
from ontology.checks.names import is_language
from ontology.formats.project_json import limits
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.project_json.syntax import JsonObject, Number
from ontology.report import Report
from ontology.texts import did_you_mean
from standoff.characters import clean_text

_NUMBER = re.compile(r"[+-]?([0-9]{1,30}(\.[0-9]{0,30})?|\.[0-9]{1,30})([eE][+-]?[0-9]{1,2})?")
_FLAGS = {"true": True, "false": False, "1": True, "0": False, "yes": True, "no": False}
# Finding the nearest match is slow among thousands of names, and nobody reads thousands of hints.
_MOST_HINTS = 200


@dataclass(frozen=True)
class Element:
    """`value` is None both for a null and for a key that is not there."""

    value: object
    path: str
    report: Report

    @property
    def given(self) -> bool:
        return self.value is not None

    def error(self, message: str) -> None:
        self._check_room()
        self.report.error(self.path, message)

    def warn(self, message: str) -> None:
        self._check_room()
        self.report.warn(self.path, message)

    def hint(self, given: str, known: Iterable[str]) -> str:
        found = len(self.report.errors) + len(self.report.warnings)
        return did_you_mean(given, known) if found < _MOST_HINTS else ""

    def child(self, key: str, value: object = None) -> "Element":
        step = (
            f".{key}"
            if re.fullmatch(r"[\w$]{1,80}", key)
            else f"[{json.dumps(key[:200], ensure_ascii=False)}]"
        )
        return Element(value, self.path + step, self.report)

    def entries(self) -> dict[str, "Element"]:
        """The members of an object whose keys are the file's to choose."""
        if not isinstance(self.value, JsonObject):
            if self.value != []:
                self._expect(_("an object"))
            return {}
        for key, value in self.value.repeated:
            if value == self.value[key]:
                self.child(key).warn(_("This key is given twice."))
            else:
                self.child(key).error(_("This key is given twice, with different values. Remove one."))
        return {key: self.child(key, value) for key, value in self.value.items()}

    def fields(self, *known: str, strict: bool = False) -> "Fields":
        """The members of an object with fixed keys. "labels|label" knows a key under two names.

        An unknown key is a warning, or with `strict` an error: there, ignoring it could publish too much.
        """
        names = {name: spellings.partition("|")[0] for spellings in known for name in spellings.split("|")}
        by_skeleton = {_skeleton(name): name for name in names}
        found: dict[str, Element] = {}
        for key, member in self.entries().items():
            name = key if key in names else by_skeleton.get(_skeleton(key))
            if name is None:
                hint = member.hint(key, names)
                if _skeleton(key) in _PRIVACY_KEYS:
                    message = _(
                        'The key "{key}" has no effect here, so it would keep nothing private. '
                        '"default_permissions" and its overrule belong in "project", and "sweet" beside it.'
                    )
                    member.error(message.format(key=key[:80]))
                elif strict or "default_permissions" in hint:
                    member.error(_('The key "{key}" is not known here.').format(key=key[:80]) + hint)
                else:
                    member.warn(
                        _('The key "{key}" is not known here, and is ignored.').format(key=key[:80]) + hint
                    )
                continue
            if name != key:
                member.warn(_('Read as "{key}".').format(key=name))
            if (earlier := found.get(names[name])) is None or not earlier.given:
                found[names[name]] = member
            elif member.given and member.value != earlier.value:
                member.error(_("This is also given at {place}. Remove one.").format(place=earlier.path))
        return Fields(self, found)

    def items(self) -> list["Element"]:
        """The items of an array. Anything else stands for an array of one."""
        if isinstance(self.value, list):
            return [Element(item, f"{self.path}[{i}]", self.report) for i, item in enumerate(self.value)]
        return [self] if self.value not in (None, "", {}) else []

    def objects(self) -> list["Element"]:
        """Those items of an array that are objects, as all should be."""
        items = self.items()
        for item in items:
            if not item.given:
                item.warn(_("An empty item is ignored."))
            elif not isinstance(item.value, JsonObject):
                item._expect(_("an object"))
        return [item for item in items if isinstance(item.value, JsonObject)]

    def text(self) -> str:
        if isinstance(self.value, str):
            return clean_text(self.value).strip()
        if isinstance(self.value, Number):
            return self.value.spelling
        self._expect(_("a text"))
        return ""

    def required_text(self) -> str:
        text = self.text()
        if not text and isinstance(self.value, str | None):
            self.error(_("This is required."))
        return text

    def strings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(text for item in self.items() if (text := item.text())))

    def flag(self, default: bool) -> bool:
        if isinstance(self.value, bool):
            return self.value
        if isinstance(self.value, str | Number) and (word := self.text().lower()) in _FLAGS:
            return _FLAGS[word]
        self._expect(_("true or false"))
        return default

    def count(self) -> int | None:
        if not (text := self.text()):
            return None
        number = as_number(text)
        if number is None or not 0 <= number <= NUMBER or number != int(number):
            message = _('"{key}" is a whole number from 0 to {limit}, not "{given}".')
            self.error(message.format(key=self.path.rpartition(".")[2], limit=NUMBER, given=text[:80]))
            return None
        return int(number)

    def language(self, given: str) -> str | None:
        code = given.lower().replace("_", "-")
        if code and not is_language(code):
            self.error(_('"{code}" is not a language code such as "en" or "de-CH".').format(code=given[:80]))
            return None
        return code

    def texts(self, separator: str = "\n") -> dict[str, str]:
        """A language map, a bare string, or an array of these. Several texts in one language are joined."""
        found: dict[str, dict[str, None]] = {}
        for item in self.items():
            for code, member in item._by_language():
                if (language := member.language(code)) is not None:
                    found.setdefault(language, {}).update(dict.fromkeys(member.strings()))
        return {language: separator.join(texts) for language, texts in found.items() if texts}

    def _by_language(self) -> Iterable[tuple[str, "Element"]]:
        if not isinstance(self.value, JsonObject):
            return [("", self)]
        if "value" in self.value:
            fields = self.fields("value", "language")
            return [(fields["language"].text(), fields["value"])]
        return self.entries().items()

    def _expect(self, wanted: str) -> None:
        if not self.given:
            return
        kinds = {
            str: _("a text"),
            Number: _("a number"),
            bool: _("true or false"),
            list: _("an array"),
            JsonObject: _("an object"),
        }
        self.error(
            _("This must be {wanted}, not {found}.").format(wanted=wanted, found=kinds[type(self.value)])
        )

    def _check_room(self) -> None:
        if len(self.report.errors) + len(self.report.warnings) >= limits.FINDINGS:
            message = _("Reading stopped after {limit:,} faults.").format(limit=limits.FINDINGS)
            raise UnreadableError(message, self.path)


@dataclass(frozen=True)
class Fields:
    element: Element
    members: Mapping[str, Element]

    def __getitem__(self, key: str) -> Element:
        return self.members.get(key) or self.element.child(key)

    def labels(self, name: str) -> dict[str, str]:
        labels = self["labels"].texts(" / ")
        if not labels:
            self["labels"].warn(_('"{name}" has no label, so its name is shown.').format(name=name[:200]))
        return labels or {"": name}


def as_number(text: str) -> Decimal | None:
    return Decimal(text) if _NUMBER.fullmatch(text) else None


_PRIVACY_KEYS = {"defaultpermissions", "defaultpermissionsoverrule", "sweet", "private", "restricted"}


def _skeleton(key: str) -> str:
    return re.sub(r"[\s_-]", "", key).lower()
