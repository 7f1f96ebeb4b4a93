"""A record's earlier versions. For members only, because they hold what was never published."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.values import Context
from sweet.resources.content import Content
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Resource, Revision
from sweet.resources.queries.lookup import revisions_of
from sweet.resources.queries.records import context_for
from sweet.resources.snapshots import content_of
from workflow.access import Access
from workflow.models import State

_BATCH = 5000


@dataclass(frozen=True)
class Version:
    """`state` is None if the workflow no longer has the state that the revision names."""

    revision: Revision
    content: Content
    state: State | None

    @property
    def number(self) -> int:
        return self.revision.version


def read_versions(access: Access, resource: Resource, numbers: Collection[int]) -> dict[int, Version]:
    """Those that exist, in one query."""
    wanted = [number for number in numbers if 0 < number <= resource.version]
    return {
        each.version: Version(
            each, content_of(access.schema, each.label, each.snapshot), access.workflow.states.get(each.state)
        )
        for each in revisions_of(access, resource).defer(None).filter(version__in=wanted)
    }


def read_version(access: Access, resource: Resource, number: int) -> Version:
    if found := read_versions(access, resource, [number]).get(number):
        return found
    raise NotFoundError(no_such_version(resource))


def no_such_version(resource: Resource) -> str:
    return _("The record has no such version. Its latest is version {last}.").format(last=resource.version)


def context_of_versions(access: Access, contents: Iterable[Content]) -> Context:
    """What is needed to show these contents. A record that has been deleted since is still named."""
    names = {name for content in contents for value, _hidden in content.walk() for name in value.references}
    context = context_for(access, names)
    targets = dict(context.targets)
    gone = [target.id for target in targets.values() if target.label is None and access.is_member]
    for start in range(0, len(gone), _BATCH):
        rows = Resource.objects.filter(uid__in=gone[start : start + _BATCH])
        for uid, label in rows.values_list("uid", "label"):
            targets[uid] = replace(targets[uid], label=_("{label} (deleted)").format(label=label))
    return replace(context, targets=targets)
