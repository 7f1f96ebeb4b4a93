"""A record's versions, what changed between them, and the bin."""
