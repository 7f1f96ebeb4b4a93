"""Creates a record."""

from django.db import IntegrityError, transaction

from ontology.iris import new_id
from ontology.schema import SchemaClass
from sweet.resources.content import Content, Submission
from sweet.resources.models import Resource, Revision
from sweet.resources.operations.writing import new_resource, write_content
from sweet.resources.queries import find_resource
from sweet.resources.stored import Stored
from sweet.resources.validation import creatable_class, validate
from workflow import rules
from workflow.access import Access


def create_resource(
    access: Access, class_key: str, submission: Submission, resource_id: str = ""
) -> Resource:
    """The creator holds the claim. A second call with the same `resource_id` returns the first's record."""
    if refusal := rules.why_not_create(access):
        raise refusal
    try:
        return _create(access, creatable_class(access, class_key), submission, resource_id or new_id())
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
    resource = new_resource(access, resource_id)
    write_content(access, Stored(resource, empty), content, Revision.Action.CREATE)
    return resource
