"""Reads the settings that come in groups. A fault stops the start, and names the variable but no secret."""

import os
import re
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

_HOST = r"(?:[\w.-]+|\[[0-9A-Fa-f:.]+\])(?::\d{1,5})?"
_LOOPBACK = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Provider:
    """An OpenID Connect provider, and who Sweet is there."""

    issuer: str
    client_id: str
    client_secret: str = field(repr=False)
    name: str


def file_storage(data_dir: Path) -> dict[str, Any]:
    url, folder = _given("SWEET_S3_URL"), _given("SWEET_FILES_DIR")
    if not url:
        location = Path(folder).expanduser().resolve() if folder else data_dir / "files"
        return {
            "BACKEND": "django.core.files.storage.FileSystemStorage",
            "OPTIONS": {"location": location, "allow_overwrite": True},
        }
    parts = re.fullmatch(rf"(https?://{_HOST})/(\w[\w.-]*)((?:/\w[\w.-]*)*)/?", url)
    if not parts:
        raise ImproperlyConfigured(
            "SWEET_S3_URL must look like https://HOST/BUCKET, or end in /BUCKET/FOLDER."
        )
    _require_extra("SWEET_S3_URL", "s3", "storages", "boto3")
    return {
        "BACKEND": "sweet.operating.s3.Bucket",
        "OPTIONS": {
            "endpoint_url": parts[1],
            "bucket_name": parts[2],
            "location": parts[3].lstrip("/"),
            # Without keys of its own, boto3 would look for some, on this machine and on the network.
            "access_key": _needed("SWEET_S3_ACCESS_KEY", by="SWEET_S3_URL"),
            "secret_key": _needed("SWEET_S3_SECRET_KEY", by="SWEET_S3_URL"),
            "region_name": _given("SWEET_S3_REGION") or "us-east-1",
        },
    }


def oidc_provider() -> Provider | None:
    if not (issuer := _given("SWEET_OIDC_ISSUER")):
        if _given("SWEET_OIDC_CLIENT_ID"):
            _needed("SWEET_OIDC_ISSUER", by="SWEET_OIDC_CLIENT_ID")
        return None
    if not re.fullmatch(rf"https?://{_HOST}(/[^\s?#]*)?", issuer) or not is_safe_address(issuer):
        raise ImproperlyConfigured("SWEET_OIDC_ISSUER must look like https://login.example.org/realms/staff.")
    _require_extra("SWEET_OIDC_ISSUER", "oidc", "authlib", "requests")
    return Provider(
        issuer=issuer.removesuffix("/.well-known/openid-configuration"),
        client_id=_needed("SWEET_OIDC_CLIENT_ID", by="SWEET_OIDC_ISSUER"),
        client_secret=_given("SWEET_OIDC_CLIENT_SECRET"),
        name=_given("SWEET_OIDC_NAME") or urlsplit(issuer).netloc,
    )


def is_safe_address(url: str) -> bool:
    """Whether a secret that is sent there cannot be read on its way."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    return parts.scheme == "https" or (parts.scheme == "http" and parts.hostname in _LOOPBACK)


def proxy_count() -> int:
    given = _given("SWEET_PROXY_COUNT") or "0"
    if not re.fullmatch("[0-9]", given):
        message = f'SWEET_PROXY_COUNT is "{given}". Give the number of proxies in front of Sweet, as in 1.'
        raise ImproperlyConfigured(message)
    return int(given)


def iiif_sources() -> list[str]:
    """Where pages may load images from, in the words of a content security policy."""
    hosts = _given("SWEET_IIIF_HOSTS").replace(",", " ").split()
    for host in hosts:
        if not re.fullmatch(r"(https?://)?(\*\.)?[A-Za-z0-9.-]+(:[0-9]{1,5})?", host):
            message = (
                f'SWEET_IIIF_HOSTS holds "{host}". Give host names, as in iiif.example.org,*.example.net.'
            )
            raise ImproperlyConfigured(message)
    return hosts or ["https:", "http:"]


def logging_options() -> dict[str, Any]:
    level = _choice("SWEET_LOG_LEVEL", "warning", "debug", "info", "error").upper()
    formatter = {"text": "TextFormatter", "json": "JsonFormatter"}[
        _choice("SWEET_LOG_FORMAT", "text", "json")
    ]
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"chosen": {"()": f"sweet.operating.logs.{formatter}"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "chosen"}},
        # Below warnings, libraries write out whole addresses and keys.
        "root": {"handlers": ["stderr"], "level": "ERROR" if level == "ERROR" else "WARNING"},
        "loggers": {
            "sweet": {"level": level},
            "django": {"handlers": [], "level": "ERROR"},
            "axes": {"level": "ERROR"},
        },
    }


def _given(name: str) -> str:
    return os.environ.get(name, "").strip()


def _needed(name: str, *, by: str) -> str:
    if not _given(name):
        raise ImproperlyConfigured(f"{by} is set, so {name} must be set too.")
    return _given(name)


def _choice(name: str, default: str, *others: str) -> str:
    chosen = _given(name).lower() or default
    if chosen not in (default, *others):
        raise ImproperlyConfigured(f'{name} is "{_given(name)}". Give {", ".join(others)} or {default}.')
    return chosen


def _require_extra(name: str, extra: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise ImproperlyConfigured(
            f"{name} needs packages that are not installed. "
            f"In Sweet's source folder, run: pip install --constraint constraints.txt '.[{extra}]'"
        )
