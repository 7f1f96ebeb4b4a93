"""The one rule for which characters stored text may hold."""

import re
import unicodedata

_LINE_BREAKS = re.compile("\r\n|[\r\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")
_UNWRITABLE = re.compile("[\x00-\x08\x0e-\x1b\x1f\ufffe\uffff]")
_LONE_SURROGATES = re.compile("[\ud800-\udfff]")


def clean_text(text: str) -> str:
    """Return `text` in a form that every database, XML file and RDF syntax accepts.

    Word processors paste U+000B for a line break, so it becomes one and the words around it stay apart.
    Composing accents (NFC) makes texts that look equal compare equal.
    """
    text = _UNWRITABLE.sub("", _LINE_BREAKS.sub("\n", text))
    return unicodedata.normalize("NFC", _LONE_SURROGATES.sub("\ufffd", text))
