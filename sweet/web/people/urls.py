"""The routes of the members' pages, below a project's."""

from django.urls import path

from sweet.web.people import groups, members

urlpatterns = [
    path("", members.people, name="people"),
    path("members/<slug:uid>/", members.member, name="member"),
    path("new-group/", groups.group, name="new-group"),
    path("groups/<int:pk>/", groups.group, name="group"),
]
