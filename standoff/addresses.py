"""Which addresses a web link may have."""

import re
from urllib.parse import quote

_WEB = re.compile(r"https?://[^\s/?#]|mailto:\S", re.IGNORECASE)
_NOT_IN_A_URI = re.compile(r'[\x00-\x20\x7f-\x9f<>"{}|\\^`]|%(?![0-9A-Fa-f]{2})')


def web_address(href: str) -> str | None:
    """The address to store, or None unless it is an http, https or mailto address."""
    href = href.strip()
    if href[:4].lower() == "www.":
        return f"https://{href}"
    return href if _WEB.match(href) else None


def as_uri(address: str) -> str:
    """The address with those characters percent-encoded that a browser forgives but RDF does not."""
    before, mark, fragment = _NOT_IN_A_URI.sub(lambda match: quote(match[0]), address).partition("#")
    return before + mark + fragment.replace("#", "%23")
