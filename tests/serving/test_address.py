"""Which base URL and which host names follow from --host and --port."""

import pytest

from sweet.serving.address import Address
from sweet.serving.site import child_environment


@pytest.fixture(autouse=True)
def _nothing_set(monkeypatch):
    monkeypatch.delenv("SWEET_BASE_URL", raising=False)
    monkeypatch.delenv("SWEET_ALLOWED_HOSTS", raising=False)


@pytest.mark.parametrize(
    ("host", "port", "url", "allowed"),
    [
        ("127.0.0.1", 4000, "http://127.0.0.1:4000", "127.0.0.1"),
        ("127.0.0.2", 4000, "http://127.0.0.2:4000", "127.0.0.2"),
        ("localhost", 80, "http://localhost", "localhost"),
        ("[::1]", 4000, "http://[::1]:4000", "[::1]"),
        ("0.0.0.0", 4000, "http://127.0.0.1:4000", "*"),
        ("::", 4000, "http://[::1]:4000", "*"),
        ("192.0.2.7", 4000, "http://192.0.2.7:4000", "*"),
    ],
)
def test_the_base_url_follows_the_address(host, port, url, allowed):
    environment = child_environment(Address.resolve(host, port))
    assert (environment["SWEET_BASE_URL"], environment["SWEET_ALLOWED_HOSTS"]) == (url, allowed)


@pytest.mark.parametrize(
    ("variable", "value", "allowed"),
    [
        ("SWEET_BASE_URL", "https://data.example.org", "192.0.2.7"),
        ("SWEET_ALLOWED_HOSTS", "data.example.org", "data.example.org,192.0.2.7"),
    ],
)
def test_naming_a_host_shuts_out_other_names(monkeypatch, variable, value, allowed):
    monkeypatch.setenv(variable, value)
    assert child_environment(Address.resolve("192.0.2.7", 4000))["SWEET_ALLOWED_HOSTS"] == allowed
