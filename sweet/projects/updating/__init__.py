"""Brings a stored model up to a new file, and keeps what admins have changed in the browser."""
