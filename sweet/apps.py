"""Sweet as a Django application."""

from importlib import import_module

from django.apps import AppConfig


class SweetConfig(AppConfig):
    name = "sweet"

    def ready(self) -> None:
        # Lower layers send tasks through `celery.current_app`, which must be ours in every process.
        import_module("sweet.celery")
