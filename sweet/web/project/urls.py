"""The routes of a project's settings."""

from django.urls import path

from sweet.web.project import deleting, settings, updating

urlpatterns = [
    path("", settings.project_settings, name="project-settings"),
    path("archive/", settings.archive, name="archive-project"),
    path("delete/", deleting.delete, name="delete-project"),
    path("update/", updating.update, name="update-project"),
]
