"""The routes of the profile, the one-time links and the list of users."""

from django.urls import path

from sweet.web.accounts import links, profile, users

urlpatterns = [
    path("profile/", profile.profile, name="profile"),
    path("invitation/<slug:key>/", links.invitation, name="invitation"),
    path("reset-password/<slug:key>/", links.reset_password, name="reset-password"),
    path("users/", users.users, name="users"),
    path("users/<slug:uid>/", users.user, name="user"),
]
