"""The search behind the Geonames widget."""
