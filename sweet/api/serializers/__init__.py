"""The shapes of requests and answers. They hold no rules: those are in the operations."""
