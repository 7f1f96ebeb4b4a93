"""Uploading, serving and showing files."""
