"""Archives a project, which makes it read-only, and opens it again."""

from django.utils.translation import gettext as _

from workflow.access import Access
from workflow.rules import NotAllowedError, RefusedError


def why_not_administer(access: Access) -> RefusedError | None:
    return None if access.is_admin else NotAllowedError(_("Only an admin of the project can do this."))
