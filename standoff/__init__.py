"""Rich text as plain text plus standoff tags."""
