"""Reads what a grid is to show from its address. What cannot be read is said, never passed over."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext as _

from ontology.schema import SchemaProperty
from ontology.values import InvalidValueError
from sweet.exchange.importing import find_job
from sweet.resources import search
from sweet.resources.errors import NotFoundError, no_such_class, no_such_state
from sweet.resources.models import Resource
from sweet.resources.queries import Selection, find_resource
from sweet.resources.queries.facets import find_owner
from sweet.resources.queries.filters import find_property
from sweet.resources.queries.ordering import can_sort
from sweet.web.access import whole_number
from sweet.web.changes.filtering import read_change, read_flagged
from sweet.web.providers import belongs_to_providers, current_provider, find_provider, uses_providers
from sweet.web.workbench.grid.address import Address, Chip
from sweet.web.workbench.grid.value_filters import read_value_filters
from workflow.access import Access

PAGE_SIZE = 50
MAX_PAGE_SIZE = 500
MAX_COLUMNS = 12

_Read = tuple[dict[str, Any], str]
"""Fields of a `Selection`, and the text of the chip."""


@dataclass(frozen=True)
class Grid:
    address: Address
    selection: Selection
    chips: list[Chip]
    followed: Resource | None
    """The user's current provider, where that and not the address narrows the grid."""
    ranked: bool
    columns: list[SchemaProperty]
    size: int
    page: int
    remarks: list[str]
    """What is wrong with the sort, the page or the columns. The records are shown all the same."""

    @property
    def faults(self) -> list[Chip]:
        """With a filter that cannot be applied, no records are shown: they would pass for its matches."""
        return [chip for chip in self.chips if chip.fault]


def read_grid(request: HttpRequest, access: Access, given: QueryDict) -> Grid:
    address = Address.of(access, given)
    selection, chips = _read_filters(address)
    followed = None
    if not address.get("provider") and follows_provider(access, selection):
        followed = current_provider(request, access)
    remarks: list[str] = []
    sort = _sort(address, remarks)
    return Grid(
        address=address,
        selection=replace(selection, provider=selection.provider or followed, sort=sort or "label"),
        chips=chips,
        followed=followed,
        ranked=not sort and bool(search.distinct_words(selection.query)),
        columns=_columns(address, remarks),
        size=_number(address, "size", PAGE_SIZE, MAX_PAGE_SIZE, remarks),
        page=_number(address, "page", 1, 10**9 - 1, remarks),
        remarks=remarks,
    )


def has_providers(access: Access, selection: Selection) -> bool:
    chosen = selection.resource_class
    belong = belongs_to_providers(chosen) if chosen else uses_providers(access.schema)
    return belong and not selection.only_providers


def follows_provider(access: Access, selection: Selection) -> bool:
    """The references to a record are all of them: someone may be about to delete it.

    So are the records that a change to the model affects or has flagged.
    """
    is_whole = selection.referring_to or selection.flagged or selection.among is not None
    return has_providers(access, selection) and not is_whole and selection.among is None


def _read_filters(address: Address) -> tuple[Selection, list[Chip]]:
    readers: dict[str, tuple[str, Callable[[Access, str], _Read]]] = {
        "class": (_("Type"), _class),
        "state": (_("State"), _state),
        "owner": (_("Claimed by"), _owner),
        "provider": (_("Provider"), _provider),
        "refers-to": (_("Refers to"), _referred),
        "import": (_("Import"), _imported),
        "stub": (_("Stubs"), _stub),
        "providers": (_("Providers"), _providers),
        "flagged": (_("Flagged"), read_flagged),
        "change": (_("Change to the model"), read_change),
    }
    fields: dict[str, Any] = {}
    chips = []
    for name, (label, read) in readers.items():
        if text := address.get(name):
            url = address.without(name).url
            try:
                found, shown = read(address.access, text)
                fields |= found
                chips.append(Chip(label, shown, url))
            except (InvalidValueError, NotFoundError) as fault:
                chips.append(Chip(label, text[:60], url, str(fault), name))
    values = read_value_filters(address)
    return Selection(**fields, query=address.get("q"), criteria=values.criteria), chips + values.chips


def _class(access: Access, key: str) -> _Read:
    if found := access.schema.classes.get(key):
        return {"resource_class": found}, found.label
    raise InvalidValueError(no_such_class(access, key))


def _state(access: Access, key: str) -> _Read:
    if found := access.workflow.states.get(key):
        return {"state": found}, found.label
    raise InvalidValueError(no_such_state(access, key))


def _owner(access: Access, text: str) -> _Read:
    if not access.is_member:
        raise InvalidValueError(_("Only members of the project see who has claimed a record."))
    if text == "me":
        return {"owner_id": access.user_id}, _("me")
    if text == "nobody":
        return {"unclaimed": True}, _("nobody")
    if user := find_owner(access, text.removeprefix("@")):
        return {"owner_id": user.pk}, user.display_name
    raise InvalidValueError(_('Give "me", "nobody" or the user name of a member.'))


def _provider(access: Access, text: str) -> _Read:
    if text == "all":
        return {}, _("all")
    if found := find_provider(access, text):
        return {"provider": found}, found.label
    raise InvalidValueError(_("There is no such provider, or you may not see it."))


def _referred(access: Access, resource_id: str) -> _Read:
    target = find_resource(access, resource_id)
    return {"referring_to": target}, target.label


def _imported(access: Access, job_id: str) -> _Read:
    job = find_job(access, job_id)
    return {"among": job.records.filter(undone=False).values("resource")}, job.name


def _stub(access: Access, text: str) -> _Read:
    if text in ("0", "1"):
        return {"stub": text == "1"}, _("only") if text == "1" else _("none")
    raise InvalidValueError(_("Give 1 for stubs only, or 0 for no stubs."))


def _providers(access: Access, text: str) -> _Read:
    if text == "1":
        return {"only_providers": True}, _("only")
    raise InvalidValueError(_("Give 1 for providers only."))


def _sort(address: Address, remarks: list[str]) -> str:
    sort = address.get("sort")
    if sort and not can_sort(address.access, sort):
        remarks.append(_('The grid cannot be sorted by "{sort}". Click a heading.').format(sort=sort[:60]))
        return ""
    return sort


def _columns(address: Address, remarks: list[str]) -> list[SchemaProperty]:
    keys, columns = address.all("column"), []
    if len(keys) > MAX_COLUMNS:
        remarks.append(_("A grid shows at most {limit} added columns.").format(limit=MAX_COLUMNS))
    for key in keys[:MAX_COLUMNS]:
        try:
            columns.append(find_property(address.access, key))
        except InvalidValueError as fault:
            remarks.append(str(fault))
    return columns


def _number(address: Address, name: str, default: int, highest: int, remarks: list[str]) -> int:
    text = address.get(name)
    number = whole_number(text) or 0
    if 1 <= number <= highest:
        return number
    if text:
        message = _('"{name}" takes a number from 1 to {highest}, not "{text}".')
        remarks.append(message.format(name=name, highest=highest, text=text[:60]))
    return default
