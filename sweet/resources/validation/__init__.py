"""The rules that turn a submission into content. Forms, the API and importers all pass through here."""

from sweet.resources.validation.classes import check_links_to, creatable_class
from sweet.resources.validation.notes import clean_note
from sweet.resources.validation.record import check_size, revalidate, validate

__all__ = ["check_links_to", "check_size", "clean_note", "creatable_class", "revalidate", "validate"]
