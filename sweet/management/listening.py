"""What the two commands that serve pages share."""

from argparse import ArgumentTypeError

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.utils.translation import gettext as _

from sweet.accounts.setup import first_admin_path


def port_number(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise ArgumentTypeError(_('"{text}" is not a number from 1 to 65535').format(text=text))
    return int(text)


def add_address_flags(parser: CommandParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=port_number, default=3333, help="default: %(default)s")


def require_assets() -> None:
    if not (settings.RESOURCES_DIR / "static" / "dist" / "manifest.json").exists():
        raise CommandError(_("The scripts and styles have not been built. Run `make assets`."))


def how_to_sign_in() -> str:
    if path := first_admin_path():
        return _("Make the first admin with this one-time link: {url}").format(url=settings.BASE_URL + path)
    return _("Sign in with your account. `sweet add-user` makes a new one.")
