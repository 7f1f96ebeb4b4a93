"""The way from any page that edits the model to the change being made."""

from django.http import HttpRequest, HttpResponse

from sweet.projects.remodel import Change, apply_change
from sweet.web.access import onwards
from workflow.access import Access


def offer_change(request: HttpRequest, access: Access, change: Change, *, then: str) -> HttpResponse:
    apply_change(access, change)
    return onwards(request, then)
