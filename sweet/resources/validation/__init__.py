"""The rules that turn a submission into content. Forms, the API and importers all pass through here."""

from sweet.resources.validation.record import check_size, validate

__all__ = ["check_size", "validate"]
