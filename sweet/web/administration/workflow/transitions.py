"""Adding, editing, ordering and removing transitions."""

from dataclasses import asdict
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from sweet.web.administration.workflow import attempts
from sweet.web.administration.workflow.attempts import Setback, admin_view
from sweet.web.administration.workflow.forms import TransitionForm
from workflow.access import Access
from workflow.plans import Plan, PlannedTransition


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def edit_transition(request: HttpRequest, access: Access, pk: int | None = None) -> HttpResponse:
    plan = Plan.of(access.workflow)
    old = None if pk is None else plan.transition(pk)
    if pk is not None and not old:
        return attempts.gone(request, access)
    creates = old is not None and old.source is None
    form = TransitionForm(
        request.POST if request.method == "POST" else None,
        initial=asdict(old) if old else {"source": request.GET.get("from")},
        plan=plan,
        creates=creates,
    )
    setback = Setback(400) if form.errors else None
    if form.is_valid():
        transition = PlannedTransition(**{"source": None, "pk": pk, **form.cleaned_data})
        if not (setback := attempts.attempt(request, access, plan.with_transition(transition))):
            message = _('Saved the transition "{name}".')
            return attempts.back(request, access, message.format(name=_(transition.name)))
    title = _('Edit the transition "{name}"').format(name=_(old.name)) if old else _("Add a transition")
    context = {"form": form, "pk": pk, "creates": creates}
    return attempts.render_step(request, access, "transition.html", title, setback, context)


@require_POST
@admin_view
def shift_transition(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    plan = Plan.of(access.workflow)
    if not (transition := plan.transition(pk)):
        return attempts.gone(request, access)
    return attempts.shift(request, access, partial(plan.shifting_transition, transition), f"transition-{pk}")


@require_POST
@admin_view
def remove(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    plan = Plan.of(access.workflow)
    if not (transition := plan.transition(pk)):
        return attempts.gone(request, access)
    name = _(transition.name)
    if setback := attempts.attempt(request, access, plan.without_transition(pk)):
        title = _('Remove the transition "{name}"').format(name=name)
        return attempts.render_step(request, access, "step.html", title, setback, {})
    return attempts.back(request, access, _('Removed the transition "{name}".').format(name=name))
