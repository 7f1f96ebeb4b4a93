"""Reads the start of a text file in whatever encoding it has."""

import codecs
import re

from charset_normalizer import from_bytes

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""(?:<\?xml[^>]*encoding|<meta[^>]*charset)\s*=\s*["']?([\w-]{1,30})""", re.I)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_LATIN = {
    "cp1252": ("àâçéèêëîïôœùûüÿäöß", "áéíóúñüàãâçêõô", "àèéìíòóù", "åäæöøéü", "áðéíóúýþæö"),
    "cp1250": ("áčďéěíňóřšťúůýžäĺľôŕ", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
}
_SIGNS = set("\xa0\xad€£§©®°«»¡¿·½‘’‚“”„–—…•ªº")
_SIGN_IN_WORD = re.compile(rb"[A-Za-z][\x81\x87-\x90\x9d\xb1\xb3\xb6\xb9\xbc\xbe\xbf][a-z]")
# A letter beyond ASCII seldom has two more beside it in the Latin script. In other scripts most do.
_LONG_RUN = re.compile(rb"[\x80-\xff]{3}")


def decoded(head: bytes) -> str | None:
    """None if these bytes are no text. They may end in the middle of a character."""
    text = _decode(head, _marked(head) or "utf-8")
    if text is None and b"\0" not in head:
        text = next(filter(None, (_decode(head, each) for each in _legacy_encodings(head))), None)
    if text is None or "\0" in text or len(_CONTROLS.findall(text)) > len(text) // 100:
        return None
    return text


def _marked(head: bytes) -> str | None:
    if found := next((name for mark, name in _MARKS if head.startswith(mark)), None):
        return found
    # Without a mark, UTF-16 shows in the empty half of each Latin letter.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 and not min(even, odd):
        return "utf-16-be" if even else "utf-16-le"
    return None


def _legacy_encodings(head: bytes) -> list[str]:
    declared = [found[1].decode()] if (found := _DECLARED.search(head[:1024])) else []
    if not _LONG_RUN.search(head) and (fitting := _latin_code_page(head)):
        return [*declared, fitting]
    # Up to a line's end, so that no character is cut in two.
    best = from_bytes(head[: head.rfind(b"\n") + 1] if len(head) > 4096 and b"\n" in head else head).best()
    return [*declared, best.encoding if best else "cp1252"]


def _latin_code_page(head: bytes) -> str | None:
    """The first that yields only the letters of one language. The detector often confuses these pages."""
    for encoding, alphabets in _LATIN.items():
        text = _decode(head, encoding) or "\ufffd"
        letters = {each for each in text.lower() if not each.isascii()} - _SIGNS
        if any(letters <= set(alphabet) for alphabet in alphabets):
            return encoding
    # Names from several Western languages, most likely.
    return None if _SIGN_IN_WORD.search(head) else "cp1252"


def _decode(head: bytes, encoding: str) -> str | None:
    try:
        # This refuses codecs such as zlib, which a file could declare as its encoding.
        "".encode(encoding)
        return codecs.getincrementaldecoder(encoding)().decode(head)
    except (LookupError, UnicodeError):
        return None
