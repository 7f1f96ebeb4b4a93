"""The Celery task that keeps the table of logins from growing for ever."""

from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore

from sweet.celery import LOGINS_TASK


@shared_task(name=LOGINS_TASK)
def remove_expired_logins() -> None:
    SessionStore.clear_expired()
