"""The routes of changes to the model."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
