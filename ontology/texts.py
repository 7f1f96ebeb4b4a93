"""Texts in several languages, and the folded form in which texts are compared, searched and sorted."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from django.utils.translation import get_language, gettext
from rapidfuzz import fuzz, process

from standoff.characters import normalize

Texts = Mapping[str, str]
"""Language code to text. The empty code holds a text whose language is not known."""

_ACCENTS = re.compile("[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u064b-\u0652\u1ab0-\u1aff\u1dc0-\u1dff]")
# Unicode gives these letters no decomposition, yet people type them without their stroke or ligature.
_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe"})
_chosen_language: ContextVar[str] = ContextVar("chosen_language", default="")


@contextmanager
def reading_in(language: str) -> Iterator[None]:
    """Chooses among a model's texts, and leaves the language of messages, dates and numbers alone."""
    before = _chosen_language.set(language)
    try:
        yield
    finally:
        _chosen_language.reset(before)


def reading_language() -> str:
    return (_chosen_language.get() or get_language() or "en").partition("-")[0]


def pick(texts: Texts, fallback: str = "") -> str:
    """The text in the reader's language, else in English, else in any language."""
    language = reading_language()
    return texts.get(language) or texts.get("en") or texts.get("") or next(iter(texts.values()), fallback)


def fold(text: str) -> str:
    """Drop case and accents: Müller becomes muller, and Straße strasse."""
    if text.isascii():
        return text.lower()
    bare = _ACCENTS.sub("", normalize("NFKD", text).casefold())
    return normalize("NFC", bare.translate(_LETTERS))


def natural_key(label: str) -> str:
    """Sorts as people expect: by letter whatever its case or accent, and "Page 2" before "Page 10"."""
    folded = re.sub(r"^\W+(?=\w)", "", fold(label))
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(10), folded)


def did_you_mean(given: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest match, with a leading space; empty if nothing is near."""
    by_folded = {fold(name): name for name in known}
    nearest = process.extractOne(fold(given[:200]), list(by_folded), scorer=fuzz.ratio, score_cutoff=60)
    return " " + gettext('Did you mean "{name}"?').format(name=by_folded[nearest[0]]) if nearest else ""
