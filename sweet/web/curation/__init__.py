"""The curator's queue, proposals and stray values."""
