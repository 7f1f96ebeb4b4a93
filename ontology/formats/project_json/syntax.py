"""From bytes to JSON values: the encoding, the limits, and syntax errors with line and column."""

import json
import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.formats.project_json import limits
from ontology.formats.project_json.limits import UnreadableError
from ontology.report import Report
from standoff.characters import clean_text

_STRUCTURE = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{},]', re.DOTALL)
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
# Western words never have five such letters in a row; Cyrillic, Greek and East Asian ones do.
_OTHER_SCRIPT = re.compile(rb"[\xa1-\xff]{5}")


@dataclass(frozen=True)
class Number:
    """A number as the file spells it, so that none is too large to read."""

    spelling: str


class JsonObject(dict[str, object]):
    """Holds the first value of each key; `repeated` holds the later ones."""

    def __init__(self, pairs: list[tuple[str, object]]) -> None:
        super().__init__()
        self.repeated: list[tuple[str, object]] = []
        for given, value in pairs:
            if (key := clean_text(given).strip()) in self:
                self.repeated.append((key, value))
            else:
                self[key] = value


def parse(content: bytes, report: Report) -> object:
    text = _decode(content, report).lstrip("\ufeff")
    text = re.sub("\r\n?", "\n", text).rstrip("\x1a\x00")
    if not text.strip():
        raise UnreadableError(_("The file is empty."))
    _check_structure(text)
    try:
        return json.loads(
            text,
            object_pairs_hook=JsonObject,
            parse_int=Number,
            parse_float=Number,
            parse_constant=Number,
            strict=False,
        )
    except json.JSONDecodeError as error:
        message = _("This is not valid JSON: {cause}").format(cause=_cause(error))
        raise UnreadableError(message, _position(text, error.pos)) from error


def _decode(content: bytes, report: Report) -> str:
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, "replace")
    place = _position(before, len(before))
    refusal = UnreadableError(_("The file's encoding is unknown or mixed. Save it as UTF-8."), place)
    stray_bytes = len(_HIGH_BYTE.findall(_UTF8_SEQUENCE.sub(b"", content)))
    if (
        encoding != "utf-8"
        or len(_UTF8_SEQUENCE.findall(content)) >= stray_bytes
        or _OTHER_SCRIPT.search(content)
    ):
        raise refusal
    try:
        text = content.decode("cp1252")
    except UnicodeDecodeError as error:
        raise refusal from error
    sample = " ".join(clean_text(text[max(0, len(before) - 15) : len(before) + 15]).split())
    message = _(
        "The file is not UTF-8 and was read as Windows-1252. If “{sample}” looks wrong, save it as UTF-8."
    )
    report.warn(place, message.format(sample=sample))
    return text


def _check_structure(text: str) -> None:
    depth = values = 0
    for token in _STRUCTURE.finditer(text):
        sign = text[token.start()]
        depth += (sign in "[{") - (sign in "]}")
        values += sign in "[{,"
        if depth > limits.JSON_DEPTH:
            message = _("The JSON is nested more than {limit} levels deep.").format(limit=limits.JSON_DEPTH)
            raise UnreadableError(message, _position(text, token.start()))
        if values > limits.JSON_VALUES:
            raise UnreadableError(
                _("The file holds more than {limit:,} values.").format(limit=limits.JSON_VALUES)
            )


def _cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if after.startswith(("//", "/*", "#")):
        return _("JSON has no comments.")
    if not before:
        return _('a project file starts with "{".')
    if not after:
        return _("the file ends too early. Is a closing bracket missing?")
    if re.match(r"\s*,\s*[}\]]", before[-1] + after[:200]) or re.match(r",\s*[}\]]", after[:200]):
        return _("remove the comma before the closing bracket.")
    if after[0] in "'‘’“”„":
        return _('texts stand in straight double quotes (").')
    if not after[0].isascii():
        return _("the character U+{code:04X} cannot stand outside a text.").format(code=ord(after[0]))
    return f"{error.msg.removesuffix(' at').removesuffix(' starting')}."


def _position(text: str, offset: int) -> str:
    line, column = text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)
    return _("line {line}, column {column}").format(line=line, column=column)
