"""The routes of the pages."""

from django.contrib.auth.views import LogoutView
from django.urls import URLPattern, URLResolver, include, path

from sweet.web.accounts.first_admin import first_admin
from sweet.web.accounts.sign_in import SignInView
from sweet.web.administration.upload import upload_project
from sweet.web.editor import dates, lookups, previews
from sweet.web.editor import views as editor
from sweet.web.editor.places.views import find_places
from sweet.web.workbench import actions, grid, home, record, tei

_record = [
    path("", record.record, name="record"),
    path("history/", record.history, name="history"),
    path("texts/<slug:uuid>.tei.xml", tei.download, name="tei"),
    path("edit/", editor.edit_record, name="edit-record"),
    path("claim/", actions.claim, name="claim"),
    path("share/", actions.share, name="share"),
    path("transition/", actions.transition, name="transition"),
    path("delete/", actions.delete, name="delete-record"),
]

_project: list[URLPattern | URLResolver] = [
    path("", home.overview, name="project"),
    path("records/", grid.grid, name="grid"),
    path("records/<slug:resource_id>/", include(_record)),
    path("new/", editor.choose_type, name="choose-type"),
    path("new/<str:class_key>/", editor.new_record, name="new-record"),
    path("files/", include("sweet.web.files.urls")),
    path("lookup/records/", lookups.find_records, name="find-records"),
    path("lookup/terms/", lookups.find_terms, name="find-terms"),
    path("lookup/source/", previews.find_source, name="find-source"),
    path("lookup/cut-out/", previews.find_cut_out, name="find-cut-out"),
    path("lookup/date/", dates.read_date, name="read-date"),
    path("lookup/months/", dates.months_of_year, name="months-of-year"),
    path("lookup/places/", find_places, name="find-places"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("", home.home, name="home"),
    path("sign-in/", SignInView.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("first-admin/<str:token>/", first_admin, name="first-admin"),
    path("new-project/", upload_project, name="upload-project"),
    path("projects/<str:code>/", include(_project)),
]
