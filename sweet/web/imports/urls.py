"""The routes of imports."""

from django.urls import path

from sweet.web.imports import job, listing, matching, undoing

urlpatterns = [
    path("", listing.imports, name="imports"),
    path("template/", listing.template, name="import-template"),
    path("<slug:job_id>/", job.import_page, name="import"),
    path("<slug:job_id>/columns/", matching.matching, name="import-matching"),
    path("<slug:job_id>/file/", job.replace_file, name="import-file"),
    path("<slug:job_id>/report/", job.report, name="import-report"),
    path("<slug:job_id>/undo/", undoing.undo, name="import-undo"),
]
