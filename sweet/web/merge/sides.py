"""Two records side by side, for `merge/choose.html`."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from django.utils.html import format_html

from sweet.resources.merging import Choice, Option
from sweet.web.history.diffs import Diff, embedded_values
from sweet.web.history.showing import Shower, Shown


@dataclass(frozen=True)
class Tick:
    option: Option
    ticked: bool
    shown: Shown
    inner: Diff | None


@dataclass(frozen=True)
class Row:
    choice: Choice
    own: Sequence[Tick]
    other: Sequence[Tick]
    both: Sequence[Tick]

    @property
    def too_many(self) -> bool:
        return self.choice.max is not None and len(self.choice.options) > self.choice.max

    @property
    def single(self) -> bool:
        return self.too_many and self.choice.max == 1


def rows_of(shower: Shower, choices: Sequence[Choice], posted: Collection[str] | None) -> list[Row]:
    """Until something is `posted`, as many are ticked as fit, the survivor's first."""
    rows = []
    for choice in choices:
        ticked = {each.value.uuid for each in choice.usual[: choice.max]} if posted is None else posted
        ticks = [_tick(shower, option, option.value.uuid in ticked) for option in choice.options]
        rows.append(
            Row(
                choice,
                [tick for tick in ticks if not tick.option.other],
                [tick for tick in ticks if not tick.option.own],
                [tick for tick in ticks if tick.option.own and tick.option.other],
            )
        )
    return rows


def _tick(shower: Shower, option: Option, ticked: bool) -> Tick:
    value = option.own or option.other or option.value
    inner = value.inner
    if inner:
        return Tick(option, ticked, Shown(format_html("{}", inner.label)), embedded_values(shower, inner))
    return Tick(option, ticked, shower.show(value), None)
