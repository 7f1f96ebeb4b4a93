"""Adding, editing, ordering and removing states."""

from dataclasses import asdict, replace
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from sweet.projects.workflows import remove_state
from sweet.projects.workflows.changing import check_plan
from sweet.projects.workflows.effects import holding_of
from sweet.web.administration.workflow import attempts
from sweet.web.administration.workflow.attempts import Setback, admin_view
from sweet.web.administration.workflow.forms import StateForm
from workflow.access import Access
from workflow.plans import Plan, PlannedState
from workflow.rules import RefusedError


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def edit_state(request: HttpRequest, access: Access, key: str = "") -> HttpResponse:
    plan = Plan.of(access.workflow)
    old = plan.state(key)
    if key and not old:
        return attempts.gone(request, access)
    posted = request.POST if request.method == "POST" else None
    form = StateForm(posted, initial=asdict(old) if old else None, is_new=not old)
    setback = Setback(400) if form.errors else None
    if form.is_valid():
        given = form.cleaned_data
        state = PlannedState(**{**given, "key": key or given["key"] or plan.free_key(given["name"])})
        changed = plan.with_state(state) if old else replace(plan, states=(*plan.states, state))
        if not (setback := attempts.attempt(request, access, changed)):
            return attempts.back(request, access, _('Saved the state "{state}".').format(state=state.label))
    title = _('Edit the state "{state}"').format(state=old.label) if old else _("Add a state")
    return attempts.render_step(request, access, "state.html", title, setback, {"form": form, "key": key})


@require_POST
@admin_view
def shift_state(request: HttpRequest, access: Access, key: str) -> HttpResponse:
    plan = Plan.of(access.workflow)
    if not (state := plan.state(key)):
        return attempts.gone(request, access)
    return attempts.shift(request, access, partial(plan.shifting_state, state), f"state-{key}")


@require_http_methods(["GET", "HEAD", "POST"])
@admin_view
def remove(request: HttpRequest, access: Access, key: str) -> HttpResponse:
    """A state with many records takes several requests. The page sends each next one itself."""
    plan, state = Plan.of(access.workflow), access.workflow.states.get(key)
    if state is None:
        return attempts.gone(request, access)
    move_to, setback, left = request.POST.get("move-to", ""), None, 0
    try:
        if request.method == "POST":
            confirmed = "confirmed" in request.POST
            left = remove_state(access, attempts.version_of(request), key, move_to, confirmed=confirmed)
            if not left:
                return attempts.back(
                    request, access, _('Removed the state "{state}".').format(state=state.label)
                )
        else:
            check_plan(access, plan.without_state(key))
    except RefusedError as refusal:
        setback = Setback.of(refusal) if request.method == "POST" else Setback(refusal=str(refusal))
    context = {
        "state": state,
        "holding": holding_of(access, state),
        "others": [each for each in plan.states if each.key != key],
        "transitions": len(plan.transitions) - len(plan.without_state(key).transitions),
        "move_to": move_to,
        "left": left,
        "blocked": setback and request.method != "POST",
    }
    title = _('Remove the state "{state}"').format(state=state.label)
    return attempts.render_step(request, access, "remove_state.html", title, setback, context)
