"""Downloads of records and of the model."""
