"""The store's fixtures, for this folder."""

from tests.triplestore.stores import oxigraph, store

__all__ = ["oxigraph", "store"]
