"""Who made a file, who holds its copyright, and under which licence it may be used."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from ontology.iris import DATA
from ontology.values.base import Data, InvalidValueError
from ontology.values.given import MAX_IRI, as_line, excerpt, is_iri

CREDIT_KEYS = ("license", "copyright_holder", "authorship")
MAX_AUTHORS = 100

_CC = "https://creativecommons.org/"
_LICENSES = {
    f"{DATA}licenses/{name}": facts
    for name, facts in {
        **{
            f"cc-{terms}-4.0": (f"CC {terms.upper()} 4.0", f"{_CC}licenses/{terms}/4.0/")
            for terms in ("by", "by-sa", "by-nc", "by-nc-sa", "by-nd", "by-nc-nd")
        },
        "cc-0-1.0": ("CC0 1.0", f"{_CC}publicdomain/zero/1.0/"),
        "cc-pdm-1.0": ("Public Domain Mark 1.0", f"{_CC}publicdomain/mark/1.0/"),
        "public-domain": (gettext_noop("Public domain"), ""),
        "ai-generated": (gettext_noop("AI-generated, no copyright"), ""),
        "unknown": (gettext_noop("Unknown: ask the copyright holder"), ""),
    }.items()
}


@dataclass(frozen=True)
class License:
    iri: str
    label: str
    url: str
    """Where its terms can be read, if anywhere."""


def license_of(iri: str) -> License:
    """A licence that DSP does not predefine goes by its IRI."""
    label, url = _LICENSES.get(iri, ("", ""))
    return License(iri, _(label) if label else iri, url)


def enabled_licenses(legal: Mapping[str, str | list[str]]) -> tuple[str, ...]:
    """Those that a project names, or else all that DSP predefines."""
    named = [*(legal.get("enabled_licenses") or _LICENSES), str(legal.get("data_license", ""))]
    return tuple(iri for iri in dict.fromkeys(named) if is_iri(iri))


def default_credit(legal: Mapping[str, str | list[str]]) -> Data:
    """What a project suggests for a new file."""
    credit = {
        "license": legal.get("data_license") if is_iri(str(legal.get("data_license", ""))) else "",
        "copyright_holder": legal.get("data_copyright_holder"),
        "authorship": legal.get("default_data_authorship"),
    }
    return {key: part for key, part in credit.items() if part}


def read_credit(given: Mapping[str, object], licenses: Collection[str]) -> Data:
    """Leaves out the parts that are empty."""
    readers = {
        "license": lambda part: _license(part, licenses),
        "copyright_holder": lambda part: _name(part, _("Give the copyright holder's name as a text.")),
        "authorship": _authors,
    }
    return {key: read(given[key]) for key, read in readers.items() if given.get(key) not in (None, "", [])}


def _license(given: object, licenses: Collection[str]) -> str:
    expected = _("Use one of this project's licences: {iris}.").format(iris=", ".join(licenses))
    iri = as_line(given, expected, MAX_IRI)
    if iri not in licenses:
        message = _('The licence "{licence}" is not enabled here.')
        raise InvalidValueError(f"{message.format(licence=excerpt(license_of(iri).label))} {expected}")
    return iri


def _authors(given: object) -> list[str]:
    expected = _('Give the authorship as a list of names, such as ["Name one", "Name two"].')
    names = given if isinstance(given, list) else [given]
    if len(names) > MAX_AUTHORS:
        raise InvalidValueError(_("A file can have at most {limit} authors.").format(limit=MAX_AUTHORS))
    return list(dict.fromkeys(_name(name, expected) for name in names))


def _name(given: object, expected: str) -> str:
    return " ".join(as_line(given, expected).split())
