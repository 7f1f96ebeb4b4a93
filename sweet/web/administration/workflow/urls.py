"""The routes of the workflow editor, below a project's."""

from django.urls import path

from sweet.web.administration.workflow import overview, states, transitions

urlpatterns = [
    path("", overview.workflow, name="workflow"),
    path("new-state/", states.edit_state, name="new-state"),
    path("states/<slug:key>/", states.edit_state, name="edit-state"),
    path("states/<slug:key>/shift/", states.shift_state, name="shift-state"),
    path("states/<slug:key>/remove/", states.remove, name="remove-state"),
    path("new-transition/", transitions.edit_transition, name="new-transition"),
    path("transitions/<int:pk>/", transitions.edit_transition, name="edit-transition"),
    path("transitions/<int:pk>/shift/", transitions.shift_transition, name="shift-transition"),
    path("transitions/<int:pk>/remove/", transitions.remove, name="remove-transition"),
]
