"""Moves a stray value to a field that it fits, or removes it. The earlier version keeps it as it was."""

from django.db import transaction
from django.utils.translation import gettext as _

from sweet.resources import strays
from sweet.resources.content import Content
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import advance, check_version, write_content
from sweet.resources.queries import find_resource
from sweet.resources.stored import Stored, load
from workflow import rules
from workflow.access import Access


@transaction.atomic
def move_stray(access: Access, resource_id: str, version: int, uuid: str, property_key: str) -> Resource:
    stored = _opened(access, resource_id, version)
    stray = strays.find_stray(stored.content, uuid)
    for each in strays.destinations(access, stray):
        if each.field.prop.key == property_key:
            return _write(access, stored, strays.without(stored.content, stray, [each.value]))
    raise InvalidError(
        [Fault("property", _("Choose a field that the value fits, and that has room for it."))]
    )


@transaction.atomic
def remove_stray(access: Access, resource_id: str, version: int, uuid: str) -> Resource:
    stored = _opened(access, resource_id, version)
    return _write(access, stored, strays.without(stored.content, strays.find_stray(stored.content, uuid)))


def _opened(access: Access, resource_id: str, version: int) -> Stored:
    resource = find_resource(access, resource_id, lock=True)
    if refusal := rules.why_not_edit(access, resource):
        raise refusal
    check_version(resource, version)
    return load(access.schema, resource)


def _write(access: Access, stored: Stored, content: Content) -> Resource:
    published = stored.resource.state_id in access.workflow.public_state_ids
    if published and content.incomplete and not stored.content.incomplete:
        raise rules.IncompleteError(_("A published record cannot take an incomplete embedded record."))
    advance(stored.resource)
    write_content(access, stored, content, Revision.Action.UPDATE)
    return stored.resource
