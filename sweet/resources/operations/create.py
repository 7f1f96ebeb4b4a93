"""Creates a record."""

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from ontology.iris import new_id
from ontology.schema import SchemaClass
from sweet.resources.content import Content, Submission
from sweet.resources.errors import Fault, InvalidError, no_such_class
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import write_content
from sweet.resources.queries import find_resource
from sweet.resources.validation import validate
from workflow import rules
from workflow.access import Access


def create_resource(
    access: Access, class_key: str, submission: Submission, resource_id: str = ""
) -> Resource:
    """The creator holds the claim. A second call with the same `resource_id` returns the first's record."""
    if refusal := rules.why_not_create(access):
        raise refusal
    try:
        return _create(access, _creatable_class(access, class_key), submission, resource_id or new_id())
    except IntegrityError:
        if resource_id and Resource.objects.filter(uid=resource_id).exists():
            return find_resource(access, resource_id)
        raise


@transaction.atomic
def _create(
    access: Access, resource_class: SchemaClass, submission: Submission, resource_id: str
) -> Resource:
    state = rules.open_transitions(access, None)[0].target
    empty = Content(resource_class, restricted=resource_class.definition.restricted)
    content = validate(access, empty, submission, must_be_complete=state.needs_complete)
    now = timezone.now()
    resource = Resource(
        uid=resource_id,
        project=access.project,
        state_id=state.pk,
        owner_id=access.user_id,
        claimed_at=now,
        created_by_id=access.user_id,
        created_at=now,
        modified_at=now,
    )
    write_content(access, resource, content, [], Revision.Action.CREATE)
    return resource


def _creatable_class(access: Access, key: str) -> SchemaClass:
    found = access.schema.classes.get(key)
    if found and found.creatable:
        return found
    if found is None:
        message = no_such_class(access, key)
    elif found.definition.abstract:
        message = _('"{name}" is abstract. Choose one of its subclasses.').format(name=found.label)
    else:
        message = _('A record of the type "{name}" exists only inside another.').format(name=found.label)
    raise InvalidError([Fault("class", message)])
