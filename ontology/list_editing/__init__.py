"""Pure edits of a model's lists: each leads from one definition to the next, and touches no table."""
