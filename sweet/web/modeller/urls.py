"""The routes of the model editor."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
