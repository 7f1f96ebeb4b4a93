"""The routes of the list editor."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
