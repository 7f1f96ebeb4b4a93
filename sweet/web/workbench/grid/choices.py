"""What a menu of the grid holds."""

from dataclasses import dataclass, field

from sweet.web.workbench.grid.address import Address

SHOWN = 50


@dataclass(frozen=True)
class Choice:
    """`opens` is the address of a menu that takes this one's place."""

    label: str
    url: str = ""
    count: int | None = None
    chosen: bool = False
    depth: int = 0
    detail: str = ""
    opens: str = ""


@dataclass(frozen=True)
class Menu:
    choices: list[Choice] = field(default_factory=list)
    title: str = ""
    back_url: str = ""
    searchable: bool = False
    cut_short: bool = False


def one_of(address: Address, name: str, value: str, label: str, count: int | None, depth: int = 0) -> Choice:
    """A choice that replaces the filter's present one."""
    return Choice(label, address.setting(name, value).url, count, address.get(name) == value, depth)


def anything(address: Address, name: str, label: str) -> Choice:
    return Choice(label, address.without(name).url, chosen=not address.get(name))
