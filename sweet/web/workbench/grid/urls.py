"""The routes of the grid, below a project's."""

from django.urls import path

from sweet.web.access import open_view
from sweet.web.public.browsing import browse
from sweet.web.workbench.grid import actions, menus, page, runs

urlpatterns = [
    path("records/", open_view(browse, for_users=page.grid), name="grid"),
    path("grid/total/", page.total, name="grid-total"),
    path("grid/menus/<slug:name>/", menus.menu, name="grid-menu"),
    path("grid/act/", actions.act, name="grid-act"),
    path("grid/bulk/<slug:run_id>/", runs.bulk_run, name="bulk-run"),
]
