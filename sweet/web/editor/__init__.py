"""The entry form, generated from the model."""
