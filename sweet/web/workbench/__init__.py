"""Finding and reading records, and moving them through the workflow."""
