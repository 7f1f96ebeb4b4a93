"""Importing records in the browser."""
