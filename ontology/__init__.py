"""What a project's data may look like: its classes, properties, lists and value types."""
