"""What the writers of both formats are given."""

from collections.abc import Sequence
from dataclasses import dataclass


class Number(str):
    """A number's exact spelling. All other cells are text."""

    __slots__ = ()


@dataclass(frozen=True)
class Heading:
    text: str
    width: int = 20
    numeric: bool = False
    required: bool = False
    help: str = ""
    choices: Sequence[str] = ()
    only_choices: bool = False
    """Whether to warn of a cell that is none of the choices."""
