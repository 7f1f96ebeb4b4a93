"""The routes of changes to the model."""

from django.urls import path

from sweet.web.changes.change import change
from sweet.web.changes.log import log

urlpatterns = [
    path("", log, name="model-changes"),
    path("<slug:change_id>/", change, name="model-change"),
]
