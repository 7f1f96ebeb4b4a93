"""The routes of the pages."""

from django.contrib.auth.views import LogoutView
from django.urls import URLPattern, URLResolver, include, path

from sweet.web.access import open_view
from sweet.web.accounts.first_admin import first_admin
from sweet.web.accounts.sign_in import SignInView
from sweet.web.administration.upload import upload_project
from sweet.web.editor import adding, dates, editing, previews, unsaved
from sweet.web.editor.lookups import entries, fields, records, terms, types
from sweet.web.editor.places.views import find_places
from sweet.web.glossary.page import glossary
from sweet.web.history import deleting, restoring, versions
from sweet.web.merge.views import merge
from sweet.web.public import front
from sweet.web.public.records import record
from sweet.web.sparql.page import sparql_page
from sweet.web.sync.views import sync_page
from sweet.web.workbench import actions, landing, switching, tei

_record = [
    path("", record, name="record"),
    path("history/", versions.history, name="history"),
    path("history/compare/", versions.comparison, name="compare-versions"),
    path("history/<int:number>/", versions.version, name="version"),
    path("history/<int:number>/restore/", restoring.restore, name="restore"),
    path("merge/", merge, name="merge"),
    path("texts/<slug:uuid>.tei.xml", tei.download, name="tei"),
    path("edit/", editing.edit_record, name="edit-record"),
    path("propose/", editing.propose, name="propose"),
    path("duplicate/", adding.duplicate, name="duplicate"),
    path("claim/", actions.claim, name="claim"),
    path("share/", actions.share, name="share"),
    path("transition/", actions.transition, name="transition"),
    path("restrict/", actions.restrict, name="restrict"),
    path("delete/", deleting.delete, name="delete-record"),
]

_project: list[URLPattern | URLResolver] = [
    path("", open_view(front.front_page, for_users=landing.landing), name="project"),
    path("", include("sweet.web.public.urls")),
    path("query/", sparql_page, name="sparql-page"),
    path("activity/", landing.activity, name="activity"),
    path("workflow/", include("sweet.web.administration.workflow.urls")),
    path("people/", include("sweet.web.people.urls")),
    path("model/lists/", include("sweet.web.lists.urls")),
    path("model/changes/", include("sweet.web.changes.urls")),
    path("model/", include("sweet.web.modeller.urls")),
    path("settings/", include("sweet.web.project.urls")),
    path("imports/", include("sweet.web.imports.urls")),
    path("export/", include("sweet.web.exports.urls")),
    path("sync/", sync_page, name="sync"),
    path("glossary/", glossary, name="glossary"),
    path("provider/", switching.switch_provider, name="switch-provider"),
    path("lookup/providers/", switching.find_providers, name="find-providers"),
    path("", include("sweet.web.workbench.grid.urls")),
    path("records/<slug:resource_id>/", include(_record)),
    path("bin/", deleting.deleted_records, name="bin"),
    path("bin/<slug:resource_id>/", deleting.deleted_record, name="bin"),
    path("new/", adding.choose_type, name="choose-type"),
    path("new/<str:class_key>/", adding.new_record, name="new-record"),
    path("autosave/", unsaved.autosave, name="autosave"),
    path("unsaved/", unsaved.unsaved, name="unsaved"),
    path("unsaved/<slug:key>/discard/", unsaved.discard, name="discard-input"),
    path("", include("sweet.web.curation.urls")),
    path("files/", include("sweet.web.files.urls")),
    path("lookup/records/", records.find_records, name="find-records"),
    path("lookup/terms/", terms.find_terms, name="find-terms"),
    path("lookup/types/", types.find_types, name="find-types"),
    path("lookup/duplicates/", records.find_duplicates, name="find-duplicates"),
    path("lookup/entry/", entries.blank_entry, name="blank-entry"),
    path("lookup/fields/", fields.find_fields, name="find-fields"),
    path("lookup/field/", fields.blank_field, name="blank-field"),
    path("lookup/source/", previews.find_source, name="find-source"),
    path("lookup/cut-out/", previews.find_cut_out, name="find-cut-out"),
    path("lookup/date/", dates.read_date, name="read-date"),
    path("lookup/months/", dates.months_of_year, name="months-of-year"),
    path("lookup/places/", find_places, name="find-places"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("", front.home, name="home"),
    path("robots.txt", front.robots, name="robots"),
    path("sign-in/", SignInView.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("first-admin/<str:token>/", first_admin, name="first-admin"),
    path("", include("sweet.web.accounts.urls")),
    path("new-project/", upload_project, name="upload-project"),
    path("projects/<str:code>/", include(_project)),
]
