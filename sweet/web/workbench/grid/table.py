"""The grid's headings, and its rows with their cells, snippets and what the user may do."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from sweet.resources import search
from sweet.resources.models import Resource
from sweet.resources.queries.bare import cells
from sweet.resources.queries.ordering import can_sort
from sweet.resources.queries.snippets import Pieces, Snippet, marked, snippets
from sweet.web.workbench.grid.reading import Grid
from sweet.web.workbench.rows import GridRow, grid_rows
from workflow import rules

VALUES_IN_A_CELL = 3


@dataclass(frozen=True)
class Heading:
    """`order` is the value of `aria-sort`. A heading with no `url` does not sort."""

    text: str
    style: str
    url: str = ""
    order: str = ""


@dataclass(frozen=True)
class Cell:
    texts: list[str]
    more: int


@dataclass(frozen=True)
class Row:
    record: GridRow
    label: Pieces
    snippets: list[Snippet]
    cells: list[Cell]
    may_claim: bool
    may_share: bool
    may_edit: bool


def headings(grid: Grid) -> list[Heading]:
    access = grid.address.access
    return [
        _heading(grid, _("Label"), "label", "label"),
        *(
            _heading(grid, prop.label, "value", prop.key)
            if can_sort(access, prop.key)
            else Heading(prop.label, "value")
            for prop in grid.columns
        ),
        _heading(grid, _("Type"), "type", "type"),
        _heading(grid, _("State"), "status", "state"),
        *([Heading(_("Claimed by"), "owner")] if access.is_member else []),
        _heading(grid, _("Created"), "changed", "-created")
        if shows_creation(grid)
        else _heading(grid, _("Changed"), "changed", "-modified"),
    ]


def shows_creation(grid: Grid) -> bool:
    return grid.selection.sort.removeprefix("-") == "created"


def rows(grid: Grid, resources: Sequence[Resource]) -> list[Row]:
    access, query = grid.address.access, grid.selection.query
    wanted = search.distinct_words(query)
    found = snippets(access, resources, query) if wanted else {}
    texts = cells(access, resources, grid.columns)

    def row(record: GridRow) -> Row:
        resource = record.resource
        values = (texts.get((resource.pk, prop.id), []) for prop in grid.columns)
        return Row(
            record,
            label=marked(resource.label, wanted) if wanted else [(resource.label, False)],
            snippets=found.get(resource.pk, []),
            cells=[Cell(each[:VALUES_IN_A_CELL], len(each[VALUES_IN_A_CELL:])) for each in values],
            may_claim=resource.owner_id is None and not rules.why_not_claim(access, resource),
            may_share=not rules.why_not_share(access, resource),
            may_edit=not rules.why_not_edit(access, resource),
        )

    return [row(record) for record in grid_rows(access, resources)]


def _heading(grid: Grid, text: str, style: str, first: str) -> Heading:
    """A click sorts by `first`, and a second one the other way."""
    current = "" if grid.ranked else grid.selection.sort
    second = first[1:] if first.startswith("-") else f"-{first}"
    order = "" if current not in (first, second) else "descending" if current[0] == "-" else "ascending"
    return Heading(
        text, style, grid.address.setting("sort", second if current == first else first).url, order
    )
