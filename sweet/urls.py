"""All routes."""

from django.urls import URLPattern, URLResolver, include, path

from sweet.api.sparql import sparql
from sweet.web.health import health

urlpatterns: list[URLPattern | URLResolver] = [
    path("health", health, name="health"),
    path("api/", include("sweet.api.urls")),
    path("projects/<str:code>/sparql", sparql, name="sparql"),
    path("projects/<str:code>/sparql/", sparql),
    path("", include("sweet.web.urls")),
]
