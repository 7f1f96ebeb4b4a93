"""A project's own pages: its settings, updating it from a file, archiving and deleting it."""
