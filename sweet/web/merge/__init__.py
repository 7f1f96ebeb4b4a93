"""Merging two records that stand for the same thing."""
