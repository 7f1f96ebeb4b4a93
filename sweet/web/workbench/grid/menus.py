"""The grid's menus. Their counts are dear, so each is fetched when it is opened."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from ontology.schema import SchemaClass, by_label
from ontology.texts import fold
from sweet.resources.queries import facets, select
from sweet.web.access import open_view
from sweet.web.workbench.grid.choices import SHOWN, Choice, Menu, anything, one_of
from sweet.web.workbench.grid.reading import MAX_COLUMNS, Grid, has_providers, read_grid
from sweet.web.workbench.grid.value_filters import properties_for
from sweet.web.workbench.grid.value_menus import property_menu, range_form, values_menu
from workflow.access import Access


@dataclass(frozen=True)
class MenuButton:
    label: str
    url: str


def menu_buttons(grid: Grid) -> list[MenuButton]:
    access = grid.address.access
    offered = [
        ("type", _("Type"), True),
        ("state", _("State"), access.is_member or len(access.workflow.public_state_ids) > 1),
        ("owner", _("Claimed by"), access.is_member),
        ("provider", _("Provider"), has_providers(access, grid.selection)),
        ("values", _("Values"), True),
        ("sort", _("Sort"), True),
        ("columns", _("Columns"), True),
    ]
    address = grid.address.without()
    return [MenuButton(label, address.url_of("grid-menu", name)) for name, label, shown in offered if shown]


@require_safe
@open_view
def menu(request: HttpRequest, access: Access, name: str) -> HttpResponse:
    """Besides the grid's own parameters, `find` narrows a long menu and `under` opens a term."""
    given = request.GET.copy()
    find, under = (given.pop(each, [""])[-1][:200].strip() for each in ("find", "under"))
    grid = read_grid(request, access, given)
    prop = access.schema.properties.get(given.pop("property", [""])[-1])
    grid = replace(grid, address=grid.address.without("property"))
    here = grid.address.adding("property", prop.key) if prop else grid.address
    context: dict[str, object] = {"here": here.url_of("grid-menu", name), "find": find, "grid": grid}
    if name == "columns":
        return render(request, "workbench/grid/columns.html", context | _columns(grid))
    if name == "values" and prop and (form := range_form(grid, prop)):
        return render(request, "workbench/grid/range.html", context | {"form": form})
    if name == "values":
        found = property_menu(grid, prop, find, under) if prop else values_menu(grid, find)
    elif name == "provider":
        found = _providers(grid, find)
    elif name in _PLAIN:
        found = Menu(list(_PLAIN[name](grid)))
    else:
        raise Http404
    return render(request, "workbench/grid/menu.html", context | {"menu": found})


def type_choices(grid: Grid) -> Iterator[Choice]:
    """The types that have matches, as a tree: those below the chosen one, or all."""
    address, chosen = grid.address, grid.selection.resource_class
    counts = facets.class_counts(address.access, grid.selection)
    classes = [chosen, *chosen.descendants] if chosen else address.access.schema.classes.values()
    totals = {each: sum(counts.get(pk, 0) for pk in each.family_ids) for each in by_label(classes)}
    # Built-in classes that only stand above the project's own would add levels and say nothing.
    shown = [each for each, total in totals.items() if total and (":" in each.key or each.id in counts)]
    yield anything(address, "class", _("Any type"))
    for each, depth in _tree(list(dict.fromkeys([chosen, *shown] if chosen else shown))):
        yield one_of(address, "class", each.key, each.label, totals[each], depth)


def _tree(classes: list[SchemaClass]) -> Iterator[tuple[SchemaClass, int]]:
    """Each class once, below the nearest of the others that it descends from."""
    parents = {
        each: min(
            (other for other in classes if other is not each and each.id in other.family_ids),
            key=lambda other: len(other.family_ids),
            default=None,
        )
        for each in classes
    }
    waiting = [(each, 0) for each in reversed(classes) if parents[each] is None]
    while waiting:
        yield (found := waiting.pop())
        waiting += [(each, found[1] + 1) for each in reversed(classes) if parents[each] is found[0]]


def _states(grid: Grid) -> Iterator[Choice]:
    access = grid.address.access
    counts = facets.state_counts(access, grid.selection)
    yield anything(grid.address, "state", _("Any state"))
    for state in access.workflow.states.values():
        if access.is_member or state.public:
            yield one_of(grid.address, "state", state.key, state.label, counts.get(state.pk, 0))
    if access.is_member and (flagged := select(access, replace(grid.selection, flagged=True)).count()):
        yield one_of(grid.address, "flagged", "1", _("Flagged: incomplete, or does not fit"), flagged)


def _owners(grid: Grid) -> Iterator[Choice]:
    address, access = grid.address, grid.address.access
    if not access.is_member:
        return
    counts = facets.owner_counts(access, grid.selection)
    yield anything(address, "owner", _("Anyone or nobody"))
    mine = sum(count for user, count in counts.items() if user and user.pk == access.user_id)
    yield one_of(address, "owner", "me", _("Me"), mine)
    yield one_of(address, "owner", "nobody", _("Nobody"), counts.get(None, 0))
    others = (user for user in counts if user and user.pk != access.user_id)
    for user in sorted(others, key=lambda user: fold(user.display_name)):
        yield one_of(address, "owner", f"@{user.username}", user.display_name, counts[user])


def _providers(grid: Grid, find: str) -> Menu:
    address, current = grid.address, grid.selection.provider
    counts = facets.provider_counts(address.access, grid.selection, find, SHOWN + 1)
    choices = [Choice(_("All providers"), address.setting("provider", "all").url, chosen=current is None)]
    choices += [
        Choice(each.label, address.setting("provider", each.uid).url, count, each == current)
        for each, count in list(counts.items())[:SHOWN]
    ]
    return Menu(choices, searchable=True, cut_short=len(counts) > SHOWN)


def sort_choices(grid: Grid) -> Iterator[Choice]:
    address, current = grid.address, "" if grid.ranked else grid.selection.sort
    if grid.selection.query:
        yield Choice(_("Best match"), address.without("sort").url, chosen=grid.ranked)
    for sort, label in {
        "label": _("Label, A to Z"),
        "-label": _("Label, Z to A"),
        "type": _("Type"),
        "state": _("State"),
        "-modified": _("Changed last"),
        "modified": _("Changed longest ago"),
        "-created": _("Newest"),
        "created": _("Oldest"),
    }.items():
        if sort != "state" or address.access.user_id:
            yield Choice(label, address.setting("sort", sort).url, chosen=sort == current)


def _columns(grid: Grid) -> dict[str, object]:
    offered = properties_for(grid.address.access, grid.selection.resource_class)
    return {
        "properties": list(dict.fromkeys([*grid.columns, *offered])),
        "kept": grid.address.without("column").pairs,
        "action": grid.address.only().url,
        "limit": MAX_COLUMNS,
    }


_PLAIN: dict[str, Callable[[Grid], Iterator[Choice]]] = {
    "type": type_choices,
    "state": _states,
    "owner": _owners,
    "sort": sort_choices,
}
