"""Signing in and out, and making the first admin."""
