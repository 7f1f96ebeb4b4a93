"""The one visibility filter. Every read of records or values goes through it."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from sweet.resources.content import is_members_only
from sweet.resources.models import Resource, Value
from workflow.access import Access


def visible_resources(access: Access) -> QuerySet[Resource]:
    """Members see every record that is not deleted. Embedded ones are only reached through their parent."""
    resources = Resource.objects.filter(project=access.project, deleted_at=None, parent=None)
    if access.is_member:
        return resources
    if not access.project.public:
        return resources.none()
    return resources.filter(state__in=access.workflow.public_state_ids, restricted=False)


def sees(access: Access, resource: Resource) -> bool:
    """The same rule as `visible_resources`, for a row that is already at hand."""
    return resource.parent_id is None and sees_within(access, resource)


def sees_within(access: Access, resource: Resource) -> bool:
    """Like `sees`, but also true for an embedded record that the reader sees inside its parent."""
    if resource.project_id != access.project.pk or resource.deleted_at:
        return False
    published = resource.state_id in access.workflow.public_state_ids
    return access.is_member or (access.project.public and published and not resource.restricted)


def sees_value(access: Access, resource: Resource, value: Value) -> bool:
    """Whether a reader who sees the record also sees this value of it."""
    return access.is_member or not is_members_only(
        access.schema.classes_by_id[resource.resource_class_id], value
    )


def provided_by(access: Access, provider: Resource) -> Q:
    """The condition that a record belongs to `provider`, by a link that the reader sees."""
    if access.is_member:
        return Q(provider=provider)
    fields = {each.id: each.provider_field for each in access.schema.classes.values()}
    public = {
        pk: field.prop.id for pk, field in fields.items() if field and not field.prop.definition.private
    }
    links = Value.objects.filter(resource=OuterRef("pk"), property__in=set(public.values()), private=False)
    return Q(Exists(links.filter(target=provider)), provider=provider, resource_class__in=list(public))


def refers_to(access: Access, target: Resource) -> Q:
    """The condition that a record refers to `target` by a value that the reader sees."""
    if access.is_member:
        return Q(outgoing__target=target)
    return Q(outgoing__target=target, outgoing__private=False)
