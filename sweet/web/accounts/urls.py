"""The routes of OpenID Connect, the profile, the one-time links and the list of users."""

from django.urls import path

from sweet.web.accounts import links, oidc, profile, users

urlpatterns = [
    path("sign-in/oidc/", oidc.start, name="oidc-start"),
    path("sign-in/oidc/callback/", oidc.callback, name="oidc-callback"),
    path("profile/", profile.profile, name="profile"),
    path("invitation/<slug:key>/", links.invitation, name="invitation"),
    path("reset-password/<slug:key>/", links.reset_password, name="reset-password"),
    path("users/", users.users, name="users"),
    path("users/<slug:uid>/", users.user, name="user"),
]
