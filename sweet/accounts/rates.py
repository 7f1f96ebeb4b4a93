"""Limits on how often one client may ask. They hold across processes and never touch the database.

A client has one number: the time at which all that it has spent will have come back. Sites that use Redis
keep it there. Others share a data folder, and keep it in a file of fixed size.
"""

import fcntl
import ipaddress
import logging
import math
import os
import re
import struct
import time
from dataclasses import dataclass
from functools import cache

import redis
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

logger = logging.getLogger(__name__)

# Two clients that fall into one slot share an allowance, which with this many is rare.
_SLOTS = 2**18
_SLOT = struct.Struct("d")
_REDIS_SECONDS = 0.5
# Seconds, for rounding and for a request that read the clock before the one ahead of it.
_SLACK = 0.01
# The same steps as in `_spend_in_file`.
_SPEND = """
local now, step, period = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local noted = tonumber(redis.call('GET', KEYS[1]) or 0)
local rested = (noted < now + 2 * period and math.max(noted, now) or now) + step
if rested - now - period <= tonumber(ARGV[4]) then
    redis.call('SET', KEYS[1], string.format('%.6f', rested), 'EX', 2 * period)
end
return string.format('%.6f', rested)
"""


@dataclass(frozen=True)
class Rate:
    """So many requests in `seconds`, which may all come at once. The variable can give another number."""

    variable: str
    default: int
    seconds: int

    def __post_init__(self) -> None:
        given = os.environ.get(self.variable, "")
        if given and not re.fullmatch("[1-9][0-9]{0,6}", given):
            message = f'{self.variable} is "{given}". Give a whole number, as in {self.default}.'
            raise ImproperlyConfigured(message)

    @property
    def limit(self) -> int:
        return int(os.environ.get(self.variable) or self.default)

    def spend(self, client: str) -> int:
        """Counts one request and gives 0, or gives the seconds to wait and counts nothing."""
        key = salted_hmac(self.variable, f"{self.limit} {client}", algorithm="sha256").hexdigest()[:32]
        now, step = time.time(), self.seconds / self.limit
        rested = _spend_in_redis(key, now, step, self.seconds) or _spend_in_file(key, now, step, self.seconds)
        return max(math.ceil(rested - now - self.seconds - _SLACK), 0)


QUERIES = Rate("SWEET_SPARQL_PER_MINUTE", 300, 60)
EXPORTS = Rate("SWEET_PUBLIC_EXPORTS_PER_HOUR", 20, 3600)


def client_of(request: HttpRequest, user_id: int | None) -> str:
    """An account, or else an address. One IPv6 connection has a whole /64 to choose from."""
    if user_id is not None:
        return f"user {user_id}"
    try:
        address = ipaddress.ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return "unknown"
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))


def _spend_in_redis(key: str, now: float, step: float, period: int) -> float | None:
    if not settings.CELERY_BROKER_URL.startswith("redis"):
        return None
    try:
        connection = _redis(settings.CELERY_BROKER_URL)
        name = f"{settings.BROKER_PREFIX}rate:{key}"
        return float(connection.register_script(_SPEND)([name], [now, step, period, _SLACK]))
    except redis.RedisError as error:
        logger.warning("Rates are counted on this machine alone while Redis is away. %s", error)
        return None


@cache
def _redis(broker_url: str) -> redis.Redis:
    url = broker_url.replace("redis+socket://", "unix://", 1).replace("virtual_host=", "db=")
    return redis.Redis.from_url(
        url, socket_timeout=_REDIS_SECONDS, socket_connect_timeout=_REDIS_SECONDS, retry=None
    )


def _spend_in_file(key: str, now: float, step: float, period: int) -> float:
    place = int(key, 16) % _SLOTS * _SLOT.size
    try:
        with os.fdopen(os.open(settings.DATA_DIR / "rates", os.O_RDWR | os.O_CREAT, 0o600), "r+b", 0) as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            noted: float = _SLOT.unpack(os.pread(file.fileno(), _SLOT.size, place).ljust(_SLOT.size, b"\0"))[
                0
            ]
            # A time far ahead stems from a clock that was set back, or from another limit.
            rested = (max(noted, now) if noted < now + 2 * period else now) + step
            if rested - now - period <= _SLACK:
                os.pwrite(file.fileno(), _SLOT.pack(rested), place)
            return rested
    except OSError as error:
        logger.warning("Rates cannot be counted. %s", error)
        return now
