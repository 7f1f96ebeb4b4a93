"""The tree editor for a project's lists."""
