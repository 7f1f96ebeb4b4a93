"""The importer as a fixture."""

from tests.exchange.importing.files import bring

__all__ = ["bring"]
