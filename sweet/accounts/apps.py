"""Connects signing in with the idle time."""

from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in

from sweet.accounts.logins import note_activity


class AccountsConfig(AppConfig):
    name = "sweet.accounts"

    def ready(self) -> None:
        user_logged_in.connect(note_activity)
