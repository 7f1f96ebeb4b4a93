"""Archives a project, which makes it read-only, and opens it again."""

from django.utils.translation import gettext as _

from sweet.projects.columns import change_columns, why_not_administer
from workflow.access import Access


def set_archived(access: Access, archived: bool) -> None:
    """Claims stay as they are, so that work can go on where it stopped. The rule is `why_not_write`."""
    if refusal := why_not_administer(access):
        raise refusal
    if archived != access.project.archived:
        summary = _("Archived the project.") if archived else _("Un-archived the project.")
        change_columns(access, summary, archived=archived)
