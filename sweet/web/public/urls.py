"""The stable addresses, below a project's."""

from django.urls import URLPattern, path

from sweet.web.public import parts, records

urlpatterns: list[URLPattern] = [
    path("records/<slug:resource_id>", records.record, name="record-address"),
    path("records/<slug:resource_id>.<slug:ending>", records.record, name="record-data"),
    path("resolve/", parts.resolve, name="resolve"),
]
for _kind, _folder in {"type": "types", "property": "properties", "list": "lists", "term": "terms"}.items():
    urlpatterns += [
        path(f"{_folder}/<slug:part_id>", parts.part, {"kind": _kind}, name=f"{_kind}-address"),
        path(f"{_folder}/<slug:part_id>.<slug:ending>", parts.part, {"kind": _kind}, name=f"{_kind}-data"),
    ]
