"""The forms of the workflow editor. They read what was typed; the operations judge it."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from standoff.characters import clean_text
from workflow.models import Graph, Role
from workflow.plans import MAX_KEY, Plan
from workflow.soundness import MAX_NAME

GRAPHS = {
    Graph.WORKSPACE: _("Workspace: only members see the records"),
    Graph.PUBLISHED: _("Published: the public sees the records"),
    Graph.WITHDRAWN: _("Withdrawn: offline, and marked as no longer valid"),
}
DAY = 24


class _NamedForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=MAX_NAME)

    def clean_name(self) -> str:
        return " ".join(clean_text(self.cleaned_data["name"]).split())


class StateForm(_NamedForm):
    key = forms.CharField(
        label=_("Key"),
        max_length=MAX_KEY,
        required=False,
        help_text=_(
            "What scripts and addresses call the state. It never changes. Empty: made from the name."
        ),
    )
    graph = forms.ChoiceField(label=_("Graph"), choices=GRAPHS, initial=Graph.WORKSPACE)
    needs_complete = forms.BooleanField(label=_("Only complete records can enter it"), required=False)

    def __init__(self, *args: Any, is_new: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not is_new:
            del self.fields["key"]


class TransitionForm(_NamedForm):
    source = forms.ChoiceField(label=_("From"))
    target = forms.ChoiceField(label=_("To"))
    role = forms.TypedChoiceField(
        label=_("Least role"),
        choices=[(role.value, role.label) for role in Role if role >= Role.EDITOR],
        coerce=int,
        help_text=_("Whoever may take a transition out of a state may also claim and edit its records."),
    )

    def __init__(self, *args: Any, plan: Plan, creates: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("source", "target"):
            self.fields[name] = forms.ChoiceField(
                label=self.fields[name].label,
                choices=[("", ""), *((state.key, state.label) for state in plan.states)],
                error_messages={"invalid_choice": _("There is no such state any more. Choose another.")},
            )
        if creates:
            del self.fields["source"]
            self.fields["role"].help_text = _("Whoever may create records may also propose changes.")


class ClaimLimitForm(forms.Form):
    amount = forms.IntegerField(
        label=_("Release a claim that has been idle for"),
        min_value=1,
        required=False,
        widget=forms.NumberInput({"placeholder": _("never")}),
    )
    unit = forms.TypedChoiceField(choices=[(1, _("hours")), (DAY, _("days"))], coerce=int)

    @classmethod
    def showing(cls, hours: int | None) -> "ClaimLimitForm":
        unit = 1 if hours and hours % DAY else DAY
        return cls(initial={"amount": hours and hours // unit, "unit": unit})

    @property
    def hours(self) -> int | None:
        amount: int | None = self.cleaned_data["amount"]
        return amount and amount * self.cleaned_data["unit"]
