"""The entry point for WSGI servers."""

import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sweet.settings")
application = get_wsgi_application()

# Pages that cannot be imported should stop the start, not fail the first request.
import_module(settings.ROOT_URLCONF)
