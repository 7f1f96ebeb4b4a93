"""The workflow's page: its diagram, states and transitions, and the limit for idle claims."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from sweet.projects.workflows import set_claim_limit
from sweet.resources.queries import count_by_state
from sweet.web.administration.workflow.attempts import Setback, admin_view, back, version_of
from sweet.web.administration.workflow.diagram import diagram_of
from sweet.web.administration.workflow.forms import ClaimLimitForm
from sweet.web.frame import Crumb, render_page
from workflow.access import Access
from workflow.models import ClaimLimit
from workflow.plans import Plan
from workflow.rules import RefusedError
from workflow.soundness import remarks_on


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def workflow(request: HttpRequest, access: Access) -> HttpResponse:
    setback = Setback()
    if request.method != "POST":
        limit = ClaimLimit.objects.filter(project=access.project).first()
        form = ClaimLimitForm.showing(limit.hours if limit else None)
    elif (form := ClaimLimitForm(request.POST)).is_valid():
        try:
            set_claim_limit(access, version_of(request), form.hours)
        except RefusedError as refusal:
            setback = Setback.of(refusal)
        else:
            return back(
                request, access, _("Idle claims expire.") if form.hours else _("Claims do not expire.")
            )
    else:
        setback = Setback(400, _("Give a whole number of hours or days, or nothing."))

    compiled, counts = access.workflow, count_by_state(access)
    states = list(compiled.states.values())
    context = {
        "diagram": diagram_of(compiled),
        "remarks": remarks_on(Plan.of(compiled)),
        "states": [(state, counts.get(state.pk, 0)) for state in states],
        "groups": [(None, compiled.out_of(None)), *((state, compiled.out_of(state.pk)) for state in states)],
        "form": form,
        "setback": setback,
    }
    template, crumbs = "administration/workflow/overview.html", [Crumb(_("Workflow"))]
    return render_page(request, access, template, context, crumbs=crumbs, status=setback.status)
