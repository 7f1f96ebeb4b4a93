"""The built-in index of countries and larger cities. The build imports it too, so it needs no Django."""

from ontology.places.index import Place, find_place, search_places

__all__ = ["Place", "find_place", "search_places"]
