"""What a source ontology asks of a value beyond its type: a pattern, a length or bounds."""

KEYS = ("pattern", "flags", "min_length", "max_length", "min", "max", "above", "below")
"""`min` and `max` are inclusive, `above` and `below` exclusive. Bounds are spelt as the type's values are."""
