"""The grid as a visitor has it: a list of records beside the facets that narrow it."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from ontology.schema import SchemaProperty
from sweet.resources.models import Resource
from sweet.resources.queries import ranking, select
from sweet.resources.queries.bare import cells
from sweet.resources.queries.facets import properties_in_use
from sweet.resources.queries.filters import RANGED, can_filter
from sweet.web.access import is_htmx
from sweet.web.frame import render_page
from sweet.web.public.citing import Head
from sweet.web.workbench.grid import table
from sweet.web.workbench.grid.address import LOOK
from sweet.web.workbench.grid.choices import Menu
from sweet.web.workbench.grid.menus import sort_choices, type_choices
from sweet.web.workbench.grid.paging import Pager, page_of
from sweet.web.workbench.grid.reading import Grid, read_grid
from sweet.web.workbench.grid.value_filters import properties_for
from sweet.web.workbench.grid.value_menus import RangeForm, menu_url, property_menu, range_form
from workflow.access import Access

OPEN_FACETS = 3
FACTS_IN_A_ROW = 3
_TELLING = frozenset({"date", "list", "link"})
_FIELDS_LOOKED_AT = 8


@dataclass(frozen=True)
class Facet:
    """With neither `menu` nor `form`, it is closed, and is fetched from `url` when it is opened."""

    label: str
    url: str
    menu: Menu | None = None
    form: RangeForm | None = None


@require_safe
@vary_on_headers("HX-Request")
def browse(request: HttpRequest, access: Access) -> HttpResponse:
    grid = read_grid(request, access, request.GET)
    address, current, title = grid.address, grid.selection.resource_class, _title(grid)
    about = _("The published records of {project}.").format(project=access.project.name)
    place = address.only("class", "page")
    unfiltered = address.only(*LOOK)
    context = {
        "head": Head(title, (current and current.comment) or about, place.url, indexed=place == address),
        "grid": grid,
        "selection": grid.selection,
        "kept_by_search": address.without("q").pairs,
        "unfiltered_url": unfiltered.url if unfiltered != address.without() else "",
        **({} if grid.faults else _results(grid)),
    }
    template = "public/results.html" if is_htmx(request) else "public/browse.html"
    status = 400 if grid.faults else 200
    return render_page(request, access, template, context, status=status)


def _results(grid: Grid) -> dict[str, Any]:
    page = page_of(grid)
    return {
        "pager": page.pager,
        "ranked": ranking.RANKED if page.ranked_in_part else 0,
        "rows": list(
            zip(table.rows(grid, page.resources), _gists(grid.address.access, page.resources), strict=True)
        ),
        "types": Menu(list(type_choices(grid))),
        "facets": _facets(grid, page.pager),
        "sorts": Menu(list(sort_choices(grid))),
        "export_url": grid.address.without(*LOOK).url_of("export"),
    }


def _gists(access: Access, resources: list[Resource]) -> list[list[str]]:
    """A few dates, terms and links of each record, which tell it from its neighbours."""
    classes = access.schema.classes_by_id
    telling = {
        pk: [
            each.prop
            for each in classes[pk].fields
            if _TELLING.intersection(each.prop.definition.value_types)
        ][:_FIELDS_LOOKED_AT]
        for pk in {each.resource_class_id for each in resources}
    }
    texts = cells(access, resources, {prop for props in telling.values() for prop in props})
    found = (
        (texts.get((each.pk, prop.id)) for prop in telling[each.resource_class_id]) for each in resources
    )
    return [[values[0] for values in row if values][:FACTS_IN_A_ROW] for row in found]


def _facets(grid: Grid, pager: Pager) -> list[Facet]:
    """Among very many records, looking into the values is dear. Then all are offered, and closed."""
    access, selection = grid.address.access, grid.selection
    active = {criterion.prop.id for criterion in selection.criteria}
    props = [each for each in properties_for(access, selection.resource_class) if can_filter(access, each)]
    opened = set(active)
    if pager.exact:
        used = properties_in_use(access, select(access, selection), props) | active
        props = [each for each in props if each.id in used]
        # Terms make the most telling facets, and a range shows nothing until it is filled in.
        chosen = [each for each in props if each.definition.value_type not in RANGED]
        chosen.sort(key=lambda each: not each.definition.range_lists)
        opened |= {each.id for each in chosen[:OPEN_FACETS]}
    facets = [_facet(grid, each, each.id in opened) for each in props]
    return [each for each in facets if each.menu is None or each.menu.choices]


def _facet(grid: Grid, prop: SchemaProperty, is_open: bool) -> Facet:
    url = menu_url(grid.address, prop)
    if not is_open:
        return Facet(prop.label, url)
    form = range_form(grid, prop)
    return Facet(prop.label, url, None if form else property_menu(grid, prop, "", ""), form)


def _title(grid: Grid) -> str:
    selection = grid.selection
    if selection.referring_to:
        return _("Records that refer to “{label}”").format(label=selection.referring_to.label)
    return selection.resource_class.label if selection.resource_class else _("All records")
