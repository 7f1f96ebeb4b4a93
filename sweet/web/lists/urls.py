"""The routes of the list editor."""

from django.urls import path

from sweet.web.lists import browsing, editing, files, overview, pane, pasting, translating

urlpatterns = [
    path("", overview.overview, name="model-lists"),
    path("file/", files.upload, name="upload-list"),
    path("<slug:key>/", browsing.tree, name="model-list"),
    path("<slug:key>/level/", browsing.level, name="list-level"),
    path("<slug:key>/find/", browsing.find, name="find-list-terms"),
    path("<slug:key>/pane/", pane.show, name="list-pane"),
    path("<slug:key>/save/", pane.save, name="save-list-term"),
    path("<slug:key>/change/", editing.change, name="change-list"),
    path("<slug:key>/remove/", editing.remove, name="remove-from-list"),
    path("<slug:key>/paste/", pasting.paste_terms, name="paste-list"),
    path("<slug:key>/translate/", translating.translate, name="translate-list"),
    path("<slug:key>/skos/", files.download, name="download-list"),
]
