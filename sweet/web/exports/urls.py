"""The routes of exports."""

from django.urls import path

from sweet.web.exports import views

urlpatterns = [
    path("", views.export_page, name="export"),
    path("records/", views.download_records, name="export-records"),
    path("model/", views.download_model, name="export-model"),
]
