"""Decides, one thing at a time, between what the admin changed and what the file changed."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from enum import Enum, auto
from typing import Any, TypeVar

from ontology.definition import CardinalityDefinition, Variant

T = TypeVar("T")

_ABSENT: Any = object()
BY_KEY = ("labels", "comments", "aliases", "constraints", "descriptions", "prefixes", "legal")
_BY_MEMBER = ("parents", "keywords")
TOGETHER = {
    "bounds": ("min", "max"),
    "type": ("value_type", "datatype", "range_classes", "range_lists"),
    "widget": ("gui_element", "gui_attributes"),
}
_FORM_CHOICES = {"primary": False, "hidden": False, "order": None, "group": {}, "widget": _ABSENT}
"""With what stands for "no choice made" in a part that both sides have added."""
_MERGED_ELSEWHERE = ("iri", "place", "property", "cardinalities", "children", "nodes")


class Verdict(Enum):
    FILE_WINS = auto()
    CHOICE_STAYS = auto()
    REMOVED = auto()
    """The file removes what was changed here."""
    RESTORED = auto()
    """The file changes or needs what was removed here."""
    KEPT = auto()
    """The file removes what an addition made here needs."""
    MISFIT = auto()
    """The widget that was chosen here does not suit the file's type."""


@dataclass(frozen=True)
class Clash:
    """`subject` is a part's IRI, a class's and a property's for a field, and empty for the project."""

    subject: tuple[str, ...]
    verdict: Verdict
    aspect: str = ""
    key: str = ""
    """A language, for instance."""
    ours: object = None
    theirs: object = None


class Judge:
    """`base` is what both sides started from, `ours` what is stored and `theirs` what the file has."""

    def __init__(self, *, keeps_form_choices: bool) -> None:
        self._keeps_form_choices = keeps_form_choices
        self.clashes: list[Clash] = []

    def parts(
        self,
        base: Mapping[str, T],
        ours: Mapping[str, T],
        theirs: Mapping[str, T],
        within: tuple[str, ...] = (),
        merge: Callable[[tuple[str, ...], T | None, T, T], T] | None = None,
    ) -> dict[str, T]:
        merged = {}
        for iri in {**ours, **theirs}:
            was, own, given, subject = base.get(iri), ours.get(iri), theirs.get(iri), (*within, iri)
            if own is not None and given is not None:
                merged[iri] = own if given in (own, was) else (merge or self.part)(subject, was, own, given)
            elif was is None:
                merged[iri] = ours[iri] if given is None else given
            elif given is None:
                if _substance(own) != _substance(was):
                    self.clashes.append(Clash(subject, Verdict.REMOVED))
            elif _substance(given, choices=False) != _substance(was, choices=False):
                self.clashes.append(Clash(subject, Verdict.RESTORED))
                merged[iri] = given
        return merged

    def part(self, subject: tuple[str, ...], base: T | None, ours: T, theirs: T) -> T:
        names = [each.name for each in fields(ours) if each.name not in _MERGED_ELSEWHERE]  # type: ignore[arg-type]
        return replace(ours, **self.attributes(subject, base, ours, theirs, names))  # type: ignore[type-var]

    def attributes(
        self, subject: tuple[str, ...], base: object, ours: object, theirs: object, names: Collection[str]
    ) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        for aspect, members in TOGETHER.items():
            if members[0] in names:
                sides = (
                    side and tuple(getattr(side, name) for name in members) for side in (base, ours, theirs)
                )
                was, own, given = sides
                if was is None and own == (None,) * len(members):
                    was = own
                merged |= zip(members, self.one(subject, aspect, was or _ABSENT, own, given), strict=True)
        for name in (each for each in names if each not in merged):
            was = getattr(base, name, _FORM_CHOICES.get(name, _ABSENT))
            own, given = getattr(ours, name), getattr(theirs, name)
            if name == "variant":
                was = Variant() if was in (None, _ABSENT) else was
                variant = self.part(subject, was, own or Variant(), given or Variant())
                merged[name] = variant if variant.parts() else None
            elif name in BY_KEY and None not in (was, own, given):
                merged[name] = self._by_key(subject, name, {} if was is _ABSENT else was, own, given)
            elif name in _BY_MEMBER and was is not _ABSENT:
                merged[name] = merged_members(was, own, given) or given
            else:
                merged[name] = self.one(subject, name, was, own, given)
        return merged

    def one(
        self, subject: tuple[str, ...], aspect: str, base: Any, ours: Any, theirs: Any, key: str = ""
    ) -> Any:
        if theirs in (ours, base):
            return ours
        if ours == base:
            return theirs
        stays = self._keeps_form_choices and aspect in _FORM_CHOICES
        verdict = Verdict.CHOICE_STAYS if stays else Verdict.FILE_WINS
        self.clashes.append(Clash(subject, verdict, aspect, key, ours, theirs))
        return ours if stays else theirs

    def _by_key(self, subject: tuple[str, ...], aspect: str, *sides: Mapping[str, Any]) -> dict[str, Any]:
        base, ours, theirs = sides
        merged = {
            key: self.one(subject, aspect, base.get(key), ours.get(key), theirs.get(key), key)
            for key in {**ours, **theirs}
        }
        return {key: value for key, value in merged.items() if value is not None}


def merged_members(base: Sequence[str], ours: Sequence[str], theirs: Sequence[str]) -> tuple[str, ...]:
    """What either side has added, without what either has removed."""
    kept = (set(ours) & set(theirs)) | ({*ours, *theirs} - set(base))
    return in_order(kept, base, ours, theirs)


def in_order(
    members: Collection[str], base: Sequence[str], ours: Sequence[str], theirs: Sequence[str]
) -> tuple[str, ...]:
    """The file's order if it has one of its own, or else the stored. The rest follow their old neighbours."""
    lead, other = (theirs, ours) if reordered(base, theirs) else (ours, theirs)
    placed = {each for each in lead if each in members}
    behind: dict[str | None, list[str]] = {}
    anchor = None
    for each in other:
        if each in placed:
            anchor = each
        elif each in members:
            behind.setdefault(anchor, []).append(each)
    row = [*behind.get(None, ())]
    for each in lead:
        if each in placed:
            row += [each, *behind.get(each, ())]
    return tuple(dict.fromkeys([*row, *sorted(set(members) - set(row))]))


def reordered(before: Sequence[str], after: Sequence[str]) -> bool:
    common = set(before) & set(after)
    return [each for each in before if each in common] != [each for each in after if each in common]


def _substance(part: Any, *, choices: bool = True) -> Any:
    """A part without what merely follows from others: its children, and a field's number in the form."""
    dropped = {"place", "children", "nodes", "order"}
    if not choices:
        dropped |= {*_FORM_CHOICES, *TOGETHER["widget"]}
    own = {name: value for name, value in vars(part).items() if name not in dropped}
    fields_: Sequence[CardinalityDefinition] = own.get("cardinalities", ())
    return own | {"cardinalities": {each.property: _substance(each, choices=choices) for each in fields_}}
