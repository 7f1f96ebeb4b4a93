"""Settings that are wrong stop the start with a sentence."""

from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured

from sweet.operating import options


def read_all():
    options.file_storage(Path())
    options.oidc_provider()
    options.proxy_count()
    options.iiif_sources()
    options.logging_options()


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("SWEET_S3_URL", "s3://bucket", "must look like https://HOST/BUCKET"),
        ("SWEET_S3_URL", "https://key:hunter2@s3.example.org/bucket", "must look like"),
        ("SWEET_S3_URL", "https://s3.example.org/bucket", "SWEET_S3_ACCESS_KEY must be set too"),
        ("SWEET_OIDC_ISSUER", "http://login.example.org", "must look like https://"),
        ("SWEET_OIDC_ISSUER", "https://login.example.org", "SWEET_OIDC_CLIENT_ID must be set too"),
        ("SWEET_OIDC_CLIENT_ID", "sweet", "SWEET_OIDC_ISSUER must be set too"),
        ("SWEET_PROXY_COUNT", "yes", "the number of proxies"),
        ("SWEET_IIIF_HOSTS", "a.example.org; script-src *", "Give host names"),
        ("SWEET_LOG_LEVEL", "loud", "debug, info, error or warning"),
        ("SWEET_LOG_FORMAT", "xml", "json or text"),
    ],
)
def test_a_wrong_setting_is_named(monkeypatch, name, value, words):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=words) as refusal:
        read_all()
    assert name in str(refusal.value)
    assert "hunter2" not in str(refusal.value)


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setenv("SWEET_S3_URL", "https://s3.example.org/bucket")
    monkeypatch.setattr(options, "find_spec", lambda name: None)
    with pytest.raises(ImproperlyConfigured, match=r"pip install .*\[s3\]"):
        read_all()


def test_iiif_hosts_narrow_the_policy(db, client, settings, monkeypatch):
    monkeypatch.setenv("SWEET_IIIF_HOSTS", "iiif.example.org, *.example.net")
    settings.IIIF_SOURCES = options.iiif_sources()
    policy = client.get("/sign-in/")["Content-Security-Policy"]
    assert "connect-src 'self' iiif.example.org *.example.net;" in policy
    assert "https:" not in policy
