"""Pages for those who set projects up."""
