"""All routes."""

from django.urls import URLPattern, URLResolver, include, path

from sweet.api.sparql import sparql
from sweet.api.views import exports
from sweet.paced_exports import paced
from sweet.web.health import health

urlpatterns: list[URLPattern | URLResolver] = [
    path("health", health, name="health"),
    path("api/v1/projects/<str:code>/export/", paced(exports.Records.as_view()), name="paced-export"),
    path(
        "api/v1/projects/<str:code>/export/model/", paced(exports.Model.as_view()), name="paced-model-export"
    ),
    path("api/", include("sweet.api.urls")),
    path("projects/<str:code>/sparql", sparql, name="sparql"),
    path("projects/<str:code>/sparql/", sparql),
    path("", include("sweet.web.urls")),
]
