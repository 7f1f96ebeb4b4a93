"""The address that the web server listens on."""

import errno
import re
import socket
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from ipaddress import IPv4Address, IPv6Address, ip_address

from django.core.management import CommandError
from django.utils.translation import gettext as _


@dataclass(frozen=True)
class Address:
    host: str
    ip: IPv4Address | IPv6Address
    port: int

    @classmethod
    def resolve(cls, host: str, port: int) -> "Address":
        name = host.removeprefix("[").removesuffix("]")
        message = _('--host "{host}" is not an address or a name of this machine. Try 127.0.0.1 or 0.0.0.0.')
        if not re.fullmatch(r"[\w.:-]+", name):
            raise CommandError(message.format(host=host))
        try:
            found = socket.getaddrinfo(name, port, type=socket.SOCK_STREAM)
        except (OSError, UnicodeError) as error:
            raise CommandError(message.format(host=host)) from error
        ips = [ip_address(entry[4][0]) for entry in found]
        return cls(name, min(ips, key=lambda ip: ip.version), port)

    @property
    def local_ip(self) -> str:
        """Where this machine reaches the server. "All addresses" is not a place to connect to."""
        if self.ip.is_unspecified:
            return "127.0.0.1" if self.ip.version == 4 else "::1"
        return str(self.ip)

    @property
    def url_host(self) -> str:
        host = self.local_ip if self.ip.is_unspecified else self.host
        return f"[{host}]" if ":" in host else host

    @property
    def url(self) -> str:
        return f"http://{self.url_host}" if self.port == 80 else f"http://{self.url_host}:{self.port}"

    def require_free(self) -> None:
        """Granian shares a port with any other Granian, so it would not notice by itself."""
        family = socket.AF_INET if self.ip.version == 4 else socket.AF_INET6
        try:
            with socket.socket(family) as probe:
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((str(self.ip), self.port))
        except OSError as error:
            raise CommandError(self._refusal(error)) from error

    def is_healthy(self) -> bool:
        connection = HTTPConnection(self.local_ip, self.port, timeout=2)
        try:
            connection.request("GET", "/health", headers={"Host": "localhost"})
            return connection.getresponse().status == 200
        except (OSError, HTTPException):
            return False
        finally:
            connection.close()

    def _refusal(self, error: OSError) -> str:
        if error.errno == errno.EADDRINUSE:
            message = _(
                "Port {port} on {host} is already in use. "
                "Stop the program that uses it, or choose another port with --port."
            )
        else:
            message = _("Cannot listen on port {port} of {host}: {cause}. Choose another --host or --port.")
        return message.format(port=self.port, host=self.host, cause=error.strerror)
