"""Fixtures for the tests that run real servers."""

from tests.servers import server, site  # noqa: F401
