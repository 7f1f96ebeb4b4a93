"""Django's settings. What an operator may change comes from the environment; see docs/settings.md."""

import re
from pathlib import Path
from typing import Any, cast
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import SimpleLazyObject

from sweet import datadir
from sweet.operating import options

env = environ.Env()


def _whole_number(name: str, default: int, *, digits: int) -> int:
    given = env.str(name, "") or str(default)
    if not re.fullmatch(rf"[1-9][0-9]{{0,{digits - 1}}}", given):
        raise ImproperlyConfigured(f'{name} is "{given}". Give a whole number, as in {default}.')
    return int(given)


# A wheel carries templates and assets inside the package; a checkout has them beside it.
_PACKAGE = Path(__file__).resolve().parent
RESOURCES_DIR = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

# Reading the settings writes nothing, so that asking for help leaves no data folder behind.
DATA_DIR = Path(env.str("SWEET_DATA_DIR", "") or "sweet-data").expanduser().resolve()
SECRET_KEY = env.str("SWEET_SECRET_KEY", "") or cast(
    str, SimpleLazyObject(lambda: datadir.secret(DATA_DIR / "secret-key", 48))
)
DEBUG = env.bool("SWEET_DEBUG", False)

# `sweet serve` notes its address, so that other commands make the same links and IRIs as the pages.
BASE_URL_FILE = DATA_DIR / "base-url"
_address: str = env.str("SWEET_BASE_URL", "") or datadir.read(BASE_URL_FILE) or "http://127.0.0.1:3333"
BASE_URL = _address.rstrip("/")
if not re.fullmatch(r"https?://([\w.-]+|\[[0-9A-Fa-f:.]+\])(:\d{1,5})?", BASE_URL):
    raise ImproperlyConfigured(
        f'SWEET_BASE_URL is "{_address}". Give a scheme and a host but no path, as in https://data.example.org.'
    )
_base = urlsplit(BASE_URL)
ALLOWED_HOSTS = [
    _base.hostname,
    "localhost",
    "127.0.0.1",
    "[::1]",
    *env.list("SWEET_ALLOWED_HOSTS", default=[]),
]
CSRF_TRUSTED_ORIGINS = [f"{_base.scheme}://{_base.netloc}"]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _base.scheme == "https"

# Only a proxy's headers tell whether a request came by HTTPS. Without them, a redirect would never end.
PROXY_COUNT = options.proxy_count()
if PROXY_COUNT:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
if PROXY_COUNT and _base.scheme == "https":
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = _base.netloc
    SECURE_REDIRECT_EXEMPT = [r"^health$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
# These ask for HSTS on all subdomains and in browsers' preload lists, which is for the domain's owner to say.
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]
IIIF_SOURCES = options.iiif_sources()

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "ontology",
    "workflow",
    "sweet",
    "sweet.accounts",
    "sweet.resources",
    "sweet.triplestore",
    "sweet.projects",
    "sweet.exchange",
    "sweet.web",
]

MIDDLEWARE = [
    "sweet.operating.proxy.see_through_proxies",
    "sweet.operating.logs.log_requests",
    "sweet.operating.policy.add_policy",
    "sweet.operating.faults.FaultAnswers",
    "sweet.operating.fullness.FullDiskAnswers",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "sweet.accounts.logins.prolong_logins",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "sweet.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCES_DIR / "templates"],
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "sweet.web.templatetags.ui"],
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [RESOURCES_DIR / "static" / "dist"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_IMMUTABLE_FILE_TEST = r"-[0-9A-Z]{8}\.\w+$"

# Database

_database_url = env.str("DATABASE_URL", "")
if _database_url and not re.match(r"(postgres|postgresql|sqlite)://", _database_url):
    raise ImproperlyConfigured("DATABASE_URL must look like postgres://USER:PASSWORD@HOST/NAME.")
_database: dict[str, Any] = (
    env.db_url_config(_database_url)
    if _database_url
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "sweet.sqlite3"}
)
if _database["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE makes a writer wait its turn, where an upgraded read lock would fail at once.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    _database.setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)
DATABASES = {"default": {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, **_database}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Accounts

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "sweet.accounts.backends.NameOrEmailBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
OIDC_PROVIDER = options.oidc_provider()
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = 0.25
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_CALLABLE = "sweet.accounts.backends.throttled_name"
AXES_LOCKOUT_CALLABLE = "sweet.web.accounts.sign_in.locked_out"
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_VERBOSE = False

_idle_minutes = _whole_number("SWEET_IDLE_MINUTES", 480, digits=6)
# Activity is noted only this often. The session lasts that much longer, so that it never ends early.
ACTIVITY_STEP_SECONDS = min(_idle_minutes * 6, 300)
SESSION_COOKIE_AGE = _idle_minutes * 60 + ACTIVITY_STEP_SECONDS

# E-mail. With no URL given, none is sent.

_email_url = env.str("EMAIL_URL", "")
SENDS_EMAIL = bool(_email_url)
if SENDS_EMAIL:
    _server = re.fullmatch(
        r"smtp(?:\+tls|\+ssl)?://(?:[^/?#]*@)?(?:[\w.-]+|\[[0-9A-Fa-f:.]+\])(?::(\d{1,5}))?/?", _email_url
    )
    if not _server or int(_server[1] or 0) > 65535:
        raise ImproperlyConfigured("EMAIL_URL must look like smtp+tls://USER:PASSWORD@HOST:587.")
    _email = env.email_url_config(_email_url)
    EMAIL_USE_TLS, EMAIL_USE_SSL = _email.get("EMAIL_USE_TLS", False), _email.get("EMAIL_USE_SSL", False)
    EMAIL_HOST = _email["EMAIL_HOST"]
    EMAIL_PORT = _email["EMAIL_PORT"] or (587 if EMAIL_USE_TLS else 465 if EMAIL_USE_SSL else 25)
    EMAIL_HOST_USER = _email["EMAIL_HOST_USER"] or ""
    EMAIL_HOST_PASSWORD = _email["EMAIL_HOST_PASSWORD"] or ""
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str("SWEET_EMAIL_FROM", "") or f"sweet@{_base.hostname}"

# Limits on requests. A value takes up to six form fields.

DATA_UPLOAD_MAX_MEMORY_SIZE = 32 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 100_000

# Files

STORAGES = {
    "default": options.file_storage(DATA_DIR),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
MAX_UPLOAD_BYTES = _whole_number("SWEET_MAX_UPLOAD_MB", 4096, digits=9) * 2**20

# REST API

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "sweet.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "sweet.api.media.JsonOnly",
    "DEFAULT_PARSER_CLASSES": ["sweet.api.media.ExactJsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "sweet.api.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "sweet.api.errors.answer_error",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Sweet",
    "DESCRIPTION": "Requests from this page use your login, or the token that you give under Authorize. "
    "They are real, and change your data. `code` is a project's shortcode.",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    # Otherwise a PATCH would seem to need no version.
    "COMPONENT_SPLIT_PATCH": False,
    # Choices stand where they are used, so that fields of one name need no names for their sets.
    "POSTPROCESSING_HOOKS": [],
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "SORT_OPERATIONS": False,
}

# Language and time

LANGUAGE_CODE = "en"
TIME_ZONE = "UTC"
USE_TZ = True

# Jobs

CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", "") or "filesystem://"
if not re.match(r"(filesystem|redis|rediss|redis\+socket)://", CELERY_BROKER_URL):
    raise ImproperlyConfigured("CELERY_BROKER_URL must look like redis://HOST:6379/0.")
BROKER_PREFIX = env.str("SWEET_BROKER_PREFIX", "")

# Triplestore. With no URLs given, `sweet serve` runs Oxigraph on the data folder.

SPARQL_QUERY_URL = env.str("SWEET_SPARQL_QUERY_URL", "")
SPARQL_UPDATE_URL = env.str("SWEET_SPARQL_UPDATE_URL", "")
if bool(SPARQL_QUERY_URL) != bool(SPARQL_UPDATE_URL):
    raise ImproperlyConfigured("Set both SWEET_SPARQL_QUERY_URL and SWEET_SPARQL_UPDATE_URL, or neither.")
SPARQL_USER = env.str("SWEET_SPARQL_USER", "")
SPARQL_PASSWORD = env.str("SWEET_SPARQL_PASSWORD", "")
SPARQL_AUTH = env.str("SWEET_SPARQL_AUTH", "").lower() or "basic"
if SPARQL_AUTH not in ("basic", "digest"):
    raise ImproperlyConfigured(f'SWEET_SPARQL_AUTH is "{SPARQL_AUTH}". Give basic or digest.')
SYNC_BATCH = _whole_number("SWEET_SYNC_BATCH", 100, digits=4)

# Places. With no user name, only the built-in index is searched.

GEONAMES_USER = env.str("SWEET_GEONAMES_USER", "")
GEONAMES_URL = (env.str("SWEET_GEONAMES_URL", "") or "https://secure.geonames.org").rstrip("/")
if not re.match(r"https?://[^/]", GEONAMES_URL):
    raise ImproperlyConfigured("SWEET_GEONAMES_URL must look like https://secure.geonames.org.")

LOGGING = options.logging_options()
