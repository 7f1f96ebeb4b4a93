"""A grid's address, which holds all that the grid shows, and the addresses one step away from it."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import QueryDict

from standoff.characters import clean_text
from sweet.web.links import project_url
from workflow.access import Access

LOOK = ("sort", "size", "column")
"""The parameters that change how records are shown, and not which."""


@dataclass(frozen=True)
class Address:
    """Every change leads back to the first page."""

    access: Access
    pairs: tuple[tuple[str, str], ...]

    @classmethod
    def of(cls, access: Access, given: QueryDict) -> "Address":
        pairs = (
            (clean_text(name), clean_text(each).strip()) for name, many in given.lists() for each in many
        )
        return cls(access, tuple(dict.fromkeys(pair for pair in pairs if pair[1])))

    def get(self, name: str) -> str:
        return next(reversed(self.all(name)), "")

    def all(self, name: str) -> list[str]:
        return [value for each, value in self.pairs if each == name]

    def without(self, *names: str) -> "Address":
        return Address(self.access, tuple(pair for pair in self.pairs if pair[0] not in (*names, "page")))

    def only(self, *names: str) -> "Address":
        return Address(self.access, tuple(pair for pair in self.pairs if pair[0] in names))

    def setting(self, name: str, value: str | int) -> "Address":
        return self.without(name).adding(name, str(value))

    def adding(self, name: str, value: str) -> "Address":
        return Address(self.access, (*self.without().pairs, (name, value)))

    def removing(self, name: str, value: str) -> "Address":
        return Address(self.access, tuple(pair for pair in self.without().pairs if pair != (name, value)))

    @property
    def query(self) -> str:
        return urlencode(self.pairs, safe=":@")

    @property
    def url(self) -> str:
        return self.url_of("grid")

    def url_of(self, name: str, *args: str) -> str:
        path = project_url(self.access, name, *args)
        return f"{path}?{self.query}" if self.pairs else path


@dataclass(frozen=True)
class Chip:
    """An active filter. `url` is the grid without it; `fault` says why it cannot be applied."""

    name: str
    text: str
    url: str
    fault: str = ""
    parameter: str = ""
