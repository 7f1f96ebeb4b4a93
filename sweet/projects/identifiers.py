"""A project's shortcode and shortname: suggesting free ones, and saying why one cannot be used."""

import re
from collections.abc import Iterator
from itertools import count

from django.utils.translation import gettext as _

from ontology.checks import limits
from ontology.checks.names import name_fault
from ontology.models import Project
from ontology.texts import fold
from sweet.resources.errors import Fault

# DSP hands out codes from 0100 on, so one from here does not stand in the way of a file that comes later.
_FIRST_CODE = 0xA001
_CODES = 0x10000
_SHORTNAME_LENGTH = 20
_ARTICLES = ("the", "a", "an", "der", "die", "das", "le", "la", "les", "il")


def suggest_shortcode() -> str:
    taken = set(Project.objects.values_list("shortcode", flat=True))
    codes = (f"{(_FIRST_CODE + step) % _CODES:04X}" for step in range(_CODES))
    return next((code for code in codes if code not in taken), "")


def suggest_shortname(name: str) -> str:
    """The first words of the name, in the form that Knora accepts too, and numbered if that is taken."""
    words = re.findall("[a-z0-9]+", fold(name[:200]))
    while words and (words[0][0].isdigit() or (words[0] in _ARTICLES and len(words) > 1)):
        del words[0]
    stem = "-".join(words)
    if len(stem) > _SHORTNAME_LENGTH:
        stem = stem[: _SHORTNAME_LENGTH + 1].rpartition("-")[0] or stem[:_SHORTNAME_LENGTH]
        stem = re.sub("(-(of|the|and|in|to|a))+$", "", stem)
    stem = stem if len(stem) >= 3 else f"project-{stem}".rstrip("-")
    taken = {each.casefold() for each in Project.objects.values_list("shortname", flat=True)}
    suffixes = (f"-{number}" if number > 1 else "" for number in count(1))
    names = (stem[: _SHORTNAME_LENGTH - len(suffix)].rstrip("-") + suffix for suffix in suffixes)
    return next(each for each in names if each not in taken)


def identifier_faults(shortcode: str, shortname: str, own: Project | None = None) -> Iterator[Fault]:
    """`own` is the project that is to get them, if it exists."""
    if not re.fullmatch("[0-9A-F]{4}", shortcode):
        message = _('A shortcode is four hexadecimal digits, such as "08A1", not "{code}".')
        yield Fault("shortcode", message.format(code=shortcode[:80]))
    if message := name_fault(shortname, limits.SHORTNAME):
        yield Fault("shortname", message)
    others = Project.objects.exclude(pk=own.pk) if own else Project.objects.all()
    for code, name in others.values_list("shortcode", "shortname"):
        if code == shortcode:
            message = _("Another project has the shortcode {code}. {free} is free.")
            yield Fault("shortcode", message.format(code=code, free=suggest_shortcode()))
        if name.casefold() == shortname.casefold():
            message = _('Another project has the shortname "{name}". "{free}" is free.')
            yield Fault("shortname", message.format(name=name, free=suggest_shortname(name)))
