"""How several values, links, long texts and text that looks like a formula are written in a cell."""

import re
from collections.abc import Iterable

CELL_LENGTH = 30_000
"""Excel keeps 32,767 characters of a cell. The rest is room to edit in."""

_BAR = re.compile(r"(?<!\\)\|")
_FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_WITH_ID = re.compile(r"(?s)(.*?) ?\[([^\[\]\s]{1,500})\]")
_MARKUP = re.compile(
    r"</(?:p|em|strong|i|b|u|s|sub|sup|a|h[1-6]|ul|ol|table|blockquote|cite|code|pre|div|span)>"
    r"|<(?:br|hr) ?/?>|<footnote content="
)


def joined(values: Iterable[str]) -> str:
    # The space keeps a value's own last backslash from escaping the bar after it.
    escaped = (value.replace("|", "\\|") for value in values)
    return "|".join(f"{value} " if value.endswith("\\") else value for value in escaped)


def divided(text: str) -> list[str]:
    if "|" not in text:
        return [trimmed] if (trimmed := text.strip()) else []
    return [value.replace("\\|", "|") for part in _BAR.split(text) if (value := part.strip())]


def guarded(text: str, *, typed: bool) -> str:
    """An apostrophe keeps a spreadsheet program from taking text for a formula. A `typed` cell needs none."""
    return f"'{text}" if _FORMULA.match(text) and (text[0] == "'" or not typed) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text


def with_id(label: str, identifier: str) -> str:
    return f"{label} [{identifier}]".lstrip()


def label_and_id(text: str) -> tuple[str, str]:
    """The id is empty where the text does not end in one."""
    match = _WITH_ID.fullmatch(text) if text.endswith("]") and len(text) < 2000 else None
    return (match[1], match[2]) if match else (text, "")


def is_xml(text: str) -> bool:
    return re.match(r"\s*<(\?xml |text[\s>])", text) is not None


def is_html(text: str) -> bool:
    """An editor's "<sic>" or "a < b" is no markup."""
    return _MARKUP.search(text) is not None


def parts_of(text: str) -> list[str]:
    """Cut between two letters if there are any, since programs trim cells and make numbers of figures."""
    parts = []
    while len(head := text[:CELL_LENGTH]) < len(text) or _units(head) > CELL_LENGTH:
        end = len(head) if _units(head) <= CELL_LENGTH else CELL_LENGTH // 2
        end = next((at for at in range(end, end - 1000, -1) if text[at - 1 : at + 1].isalpha()), end)
        parts.append(text[:end])
        text = text[end:]
    return [*parts, text]


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2
