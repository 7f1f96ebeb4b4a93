"""Readers and writers of data model files."""
