"""The page that creates a project without a file: empty, or with another project's model."""

from typing import Any, cast

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ontology.models import Project
from ontology.texts import fold
from sweet.accounts.models import User
from sweet.projects.creating import NewProject, create_empty, create_from_model
from sweet.projects.identifiers import suggest_shortcode, suggest_shortname
from sweet.resources.errors import InvalidError

STARTS = ("empty", "copy")


class StartForm(forms.Form):
    name = forms.CharField(label=gettext_lazy("Name"), widget=forms.TextInput({"dir": "auto"}))
    shortcode = forms.CharField(label=gettext_lazy("Shortcode"), required=False)
    shortname = forms.CharField(label=gettext_lazy("Shortname"), required=False)
    private = forms.BooleanField(label=gettext_lazy("Keep the project private"), required=False)

    def __init__(self, data: Any, originals: list[Project] | None) -> None:
        super().__init__(data)
        self.fields["name"].widget.attrs["autofocus"] = True
        self.fields["shortcode"].widget.attrs["placeholder"] = suggest_shortcode()
        self.fields["shortname"].widget.attrs["placeholder"] = suggest_shortname(self["name"].value() or "")
        if originals is not None:
            choices = [(each.shortcode, f"{each.name[:80]} ({each.shortcode})") for each in originals]
            self.fields["original"] = forms.ChoiceField(label=_("Take the model of"), choices=choices)


def start_project(request: HttpRequest, start: str) -> HttpResponse:
    if "suggest" in request.GET:
        return JsonResponse({"shortname": suggest_shortname(request.GET["suggest"])})
    originals = sorted(Project.objects.all(), key=lambda each: fold(each.name)) if start == "copy" else None
    form = StartForm(request.POST if request.method == "POST" else None, originals)
    if form.is_valid() and (project := _create(cast(User, request.user), form, originals or [])):
        messages.success(request, _("The project is ready."))
        return HttpResponseRedirect(reverse("model", args=[project.shortcode]))
    context = {"form": form, "start": start, "originals": originals}
    return render(request, "projects/start.html", context, status=400 if form.errors else 200)


def _create(creator: User, form: StartForm, originals: list[Project]) -> Project | None:
    given = form.cleaned_data
    wanted = NewProject(given["name"], given["shortcode"], given["shortname"], not given["private"])
    original = next((each for each in originals if each.shortcode == given["original"]), None)
    try:
        return create_from_model(creator, wanted, original) if original else create_empty(creator, wanted)
    except InvalidError as refusal:
        for fault in refusal.faults:
            form.add_error(fault.field, fault.message)
        return None
