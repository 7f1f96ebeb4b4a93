"""Changes to a model: what they would do to the records, their progress, and the log."""
