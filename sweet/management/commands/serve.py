"""`sweet serve`: the web server, a worker and the triplestore in one command."""

from typing import IO, Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.db import connections
from django.utils.translation import gettext as _

from sweet import datadir
from sweet.management.base import SweetCommand
from sweet.management.listening import add_address_flags, how_to_sign_in, require_assets
from sweet.projects.demo import install_demo
from sweet.serving.address import Address
from sweet.serving.site import adopt_base_url, given_base_url, run_site


class Command(SweetCommand):
    help = "Run the web server, a worker and the triplestore."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--demo", action="store_true", help="add two small projects, and accounts to try them"
        )
        add_address_flags(parser)

    def prepare(self, options: dict[str, Any]) -> None:
        """All refusals come before the database is touched."""
        self.address = Address.resolve(options["host"], options["port"])
        if options["demo"] and not self.address.ip.is_loopback:
            raise CommandError(_("The demo listens on this machine only. Leave out --host, or --demo."))
        require_assets()
        datadir.prepare(settings.DATA_DIR)
        self.lock = _lock_data_folder()
        self.address.require_free()
        adopt_base_url(self.address)
        super().prepare(options)

    def handle(self, *args: Any, **options: Any) -> None:
        with self.lock:
            lines = [*self._whereabouts(), *(_demo_sign_in() if options["demo"] else [how_to_sign_in()])]
            connections.close_all()
            run_site(self.address, on_ready=lambda: self._announce(lines))

    def _whereabouts(self) -> list[str]:
        lines = [_("Sweet is ready at {url}/").format(url=settings.BASE_URL)]
        if given_base_url() not in ("", self.address.url):
            lines.append(_("Listening on: {url}/").format(url=self.address.url))
        elif self.address.ip.is_unspecified and not given_base_url():
            lines.append(_("It listens on every address. Set SWEET_BASE_URL to the one that people use."))
        return [*lines, _("Data folder: {folder}").format(folder=settings.DATA_DIR)]

    def _announce(self, lines: list[str]) -> None:
        self.stdout.write("\n".join([*lines, _("Press Ctrl+C to stop.")]))
        self.stdout.flush()


def _lock_data_folder() -> IO[bytes]:
    try:
        return datadir.lock(settings.DATA_DIR / "server.lock", wait=False)
    except BlockingIOError as error:
        message = _(
            "Sweet is already running on the data folder {folder}, at {url}/. "
            "Stop it first, or set SWEET_DATA_DIR to another folder."
        )
        url = datadir.read(settings.BASE_URL_FILE) or settings.BASE_URL
        raise CommandError(message.format(folder=settings.DATA_DIR, url=url)) from error


def _demo_sign_in() -> list[str]:
    demo = install_demo()
    return [
        *(_("User: {name} ({role})").format(name=name, role=role) for name, role in demo.accounts),
        _("Password: {password}").format(password=demo.password),
    ]
