"""The layer for data import and export."""
