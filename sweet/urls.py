"""All routes."""

from django.urls import URLPattern, URLResolver, include, path

from sweet.web.health import health

urlpatterns: list[URLPattern | URLResolver] = [
    path("health", health, name="health"),
    path("api/", include("sweet.api.urls")),
    path("", include("sweet.web.urls")),
]
