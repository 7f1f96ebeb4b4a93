"""The value types, one module each."""
