"""`sweet web`: one web server, of which a site can have many."""

import os
from typing import Any

from django.conf import settings
from django.core.management import CommandParser
from django.db import connection, connections
from django.utils.translation import gettext as _

from sweet import datadir
from sweet.management.base import SweetCommand
from sweet.management.listening import add_address_flags, how_to_sign_in, require_assets
from sweet.serving.address import Address
from sweet.serving.site import adopt_base_url, become_web_server

# How long requests that are under way may take after a signal to stop.
GRACE_SECONDS = 25


class Command(SweetCommand):
    help = "Run one web server, with no worker and no triplestore."

    def add_arguments(self, parser: CommandParser) -> None:
        add_address_flags(parser)

    def prepare(self, options: dict[str, Any]) -> None:
        self.address = Address.resolve(options["host"], options["port"])
        require_assets()
        datadir.prepare(settings.DATA_DIR)
        self.address.require_free()
        adopt_base_url(self.address)
        super().prepare(options)

    def handle(self, *args: Any, **options: Any) -> None:
        if connection.vendor != "sqlite" and not os.environ.get("SWEET_SECRET_KEY"):
            message = _(
                "SWEET_SECRET_KEY is not set, so the key in {folder} is used. "
                "A web server with another data folder would not accept this one's logins."
            )
            self.stderr.write(message.format(folder=settings.DATA_DIR))
        self.stdout.write(_("Listening on: {url}/").format(url=self.address.url))
        self.stdout.write(how_to_sign_in())
        self.stdout.flush()
        connections.close_all()
        become_web_server(self.address, grace_seconds=GRACE_SECONDS)
