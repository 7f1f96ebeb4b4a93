"""Tells the encoding of a text file: for certain where the file shows it, and otherwise by its words."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from charset_normalizer import from_bytes
from django.utils.translation import gettext as _

from ontology.texts import did_you_mean
from sweet.exchange.sheets.tables.cells import UnreadableSheetError

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16 LE",
    "utf-16-be": "UTF-16 BE",
    "cp1252": "Windows-1252",
    "mac-roman": "Mac Roman",
    "cp850": "DOS 850",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "cp1253": "Windows-1253",
    "cp1254": "Windows-1254",
    "cp1255": "Windows-1255",
    "cp1256": "Windows-1256",
    "cp932": "Shift JIS",
    "gb18030": "GB 18030",
    "cp950": "Big5",
    "cp949": "Windows-949",
}
"""Those that are guessed and offered. Any other that Python knows can be asked for by name."""

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CHUNK = 2**20
_SAMPLE = 2**16
_WESTERN = "äöüßéèêëàâáãçîïíìôóòõûùúñåøæœ"
_LETTERS = {
    "cp1252": _WESTERN,
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": "äöüßáéíóúýčďěňřšťůžąćęłńśźżőűăşţđâîôľ",
}
_SIGNS = "’‘“”„«»–—…€£§°©·×½\u00a0"
_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_RUN = re.compile(rb"[\x80-\xff]{3,}")
_HIGH = re.compile(rb"[\x80-\xff]")


@dataclass(frozen=True)
class Encoding:
    codec: str
    example: str = ""
    """Where the encoding is a guess: words that the guess decides."""
    only_ascii: bool = False

    @property
    def saved_as(self) -> str:
        """A file of nothing but ASCII may have gone through a code page."""
        return "cp1252" if self.only_ascii else self.codec

    @property
    def name(self) -> str:
        return ENCODINGS.get(self.codec, self.codec)


def named_encoding(name: str) -> Encoding:
    try:
        b"\n\0\0\0".decode(name, "replace")
        return Encoding(codecs.lookup(name).name)
    except (LookupError, ValueError):
        message = _('There is no encoding "{name}".').format(name=name[:40])
        raise UnreadableSheetError(message + did_you_mean(name, ENCODINGS)) from None


def find_encoding(path: Path) -> Encoding:
    with path.open("rb") as file:
        start = file.read(4096)
    for mark, codec in _MARKS.items():
        if start.startswith(mark):
            return Encoding(codec)
    # Separators, figures and line ends are ASCII in any script, so in UTF-16 half of each is zero.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 40 and max(even, odd) > 1:
        return Encoding("utf-16-le" if odd > even else "utf-16-be")
    sample, is_utf8 = _beyond_ascii(path)
    return Encoding("utf-8", only_ascii=not sample) if is_utf8 else _guess(sample)


def _beyond_ascii(path: Path) -> tuple[bytes, bool]:
    """Some lines that are not ASCII, and whether the file is UTF-8 in the main."""
    decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    sample, good, bad = bytearray(), 0, 0
    with path.open("rb") as file:
        while (chunk := file.read(_CHUNK)) and not (bad and len(sample) >= _SAMPLE):
            text = decoder.decode(chunk)
            if chunk.isascii():
                continue
            writable = len(text.encode("utf-8", "ignore").decode())
            bad += len(text) - writable
            good += writable - len(text.encode("ascii", "ignore"))
            if len(sample) < _SAMPLE:
                sample += b"\n".join(line for line in chunk.splitlines() if not line.isascii()) + b"\n"
    bad += len(decoder.decode(b"", final=True))
    return bytes(sample[:_SAMPLE]), bad <= good / 2


def _guess(sample: bytes) -> Encoding:
    words = list(dict.fromkeys(_WORD.findall(sample)))[:2000]
    codec = max(_LETTERS, key=lambda each: sum(_likelihood(word, each) for word in words))
    # In Latin script, three letters with accents hardly ever stand together.
    if 2 * sum(map(len, _RUN.findall(sample))) > len(_HIGH.findall(sample)):
        others = [each for each in ENCODINGS if each not in _LETTERS and not each.startswith("utf")]
        best = from_bytes(sample.rpartition(b"\n")[0] or sample, cp_isolation=others).best()
        codec = codecs.lookup(best.encoding).name if best else codec
    return Encoding(codec, ", ".join(word.decode(codec, "replace") for word in words[:3]))


def _likelihood(word: bytes, codec: str) -> float:
    """Counts for the letters that its languages have, and against capitals and signs inside a word."""
    text, score = f" {word.decode(codec, 'replace')} ", 0.0
    for before, character, after in zip(text, text[1:], text[2:], strict=False):
        if character.isascii():
            continue
        if character.lower() in _LETTERS[codec]:
            misplaced = character.isupper() and before.islower()
            misplaced |= character.islower() and after.isupper() and character != "ß"
            score += -1 if misplaced else 0.5 if before == after == " " else 1
        elif character in _SIGNS:
            inside = before.isalpha() and after.isalpha() and character not in "’–—\u00a0"
            score += -1 if inside else 0.9
        else:
            score -= 0.3 if character.isalpha() else 2
    # Windows in western Europe is by far the most common source.
    return score + 0.15 * (codec == "cp1252")
