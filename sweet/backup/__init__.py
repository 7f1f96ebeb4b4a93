"""A whole site in one file, and back again, on either database."""
