"""Files as rows of cells, and rows of cells as files. Nothing here knows a project's model."""
