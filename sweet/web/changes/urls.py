"""The routes of changes to the model."""

from django.urls import path

from sweet.web.changes.log import log

urlpatterns = [path("", log, name="model-changes")]
