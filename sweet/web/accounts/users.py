"""For superusers: all users of the site, and the page of each."""

from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Prefetch, Q, QuerySet
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from standoff.characters import clean_text
from sweet.accounts.models import User
from sweet.web.access import signed_in
from sweet.web.people.actions import Outcome, perform
from sweet.web.people.care import care_actions, care_context
from workflow.models import Group, Membership

_ON_A_PAGE = 50
_SEARCHED = ("username", "first_name", "last_name", "email")


@require_safe
@signed_in
def users(request: HttpRequest) -> HttpResponse:
    found, query = _all_users(request), clean_text(request.GET.get("q", ""))[:200]
    for word in query.split():
        found = found.filter(Q(*((f"{name}__icontains", word) for name in _SEARCHED), _connector=Q.OR))
    page = Paginator(found.order_by(Lower("username")), _ON_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "accounts/users.html", {"title": _("All users"), "page": page, "query": query})


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@signed_in
def user(request: HttpRequest, uid: str) -> HttpResponse:
    person = get_object_or_404(_all_users(request), uid=uid)
    outcome = perform(request, care_actions(request, person))
    if not isinstance(outcome, Outcome):
        return outcome
    context = {"title": person.display_name, "outcome": outcome, **care_context(request, person)}
    return render(request, "accounts/user.html", context, status=outcome.status)


def _all_users(request: HttpRequest) -> QuerySet[User]:
    if not request.user.is_superuser:
        raise PermissionDenied(_("Only a superuser can see all users."))
    memberships = Membership.objects.select_related("project").order_by("project__shortname")
    groups = Group.objects.filter(active=True, role__isnull=False).select_related("project").order_by("name")
    return User.objects.prefetch_related(
        Prefetch("memberships", memberships), Prefetch("project_groups", groups)
    )
