"""How several values, links, languages and text that looks like a formula are written in a cell."""

import re
from collections.abc import Iterable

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
