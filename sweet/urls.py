"""All routes."""

from django.urls import URLPattern, URLResolver, path

from sweet.web.health import health

urlpatterns: list[URLPattern | URLResolver] = [
    path("health", health, name="health"),
]
