"""The one rule for which characters stored text may hold."""

import re
import unicodedata
from itertools import pairwise
from typing import Literal

_LINE_BREAKS = re.compile("\r\n|[\r\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")
_UNWRITABLE = re.compile("[\x00-\x08\x0e-\x1b\x1f\ufffe\uffff]")
_LONE_SURROGATES = re.compile("[\ud800-\udfff]")
# Accents are among the characters that are no letters. So, once decomposed, are two half-width kana.
_PILE = re.compile(r"(?:[^\w\x00-\x7f]|[\uff9e\uff9f]){200}")


def clean_text(text: str) -> str:
    """Return `text` in a form that every database, XML file and RDF syntax accepts.

    Word processors paste U+000B for a line break, so it becomes one and the words around it stay apart.
    Composing accents (NFC) makes texts that look equal compare equal.
    """
    text = _UNWRITABLE.sub("", _LINE_BREAKS.sub("\n", text))
    return normalize("NFC", _LONE_SURROGATES.sub("\ufffd", text))


def normalize(form: Literal["NFC", "NFKD"], text: str) -> str:
    """Unicode normalisation in linear time.

    Sorting the accents of one letter is quadratic in their number, so a pile of them is done in pieces.
    """
    if text.isascii():
        return text
    cuts = [0, *(pile.end() for pile in _PILE.finditer(text)), len(text)]
    return "".join(unicodedata.normalize(form, text[start:end]) for start, end in pairwise(cuts))
