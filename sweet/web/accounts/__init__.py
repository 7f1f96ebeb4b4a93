"""Signing in, one-time links, the profile, and the list of all users."""
