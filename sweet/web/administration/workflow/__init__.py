"""The pages on which an admin edits a project's workflow."""
