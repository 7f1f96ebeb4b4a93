"""Uploaded files: taking them in, telling what they are, their previews, and who may have them."""
