"""A record's form: filled from the record or from what was posted, and turned into a submission."""

from sweet.web.editor.form.record_form import RecordForm
from sweet.web.editor.form.sheet import FormField, Sheet

__all__ = ["FormField", "RecordForm", "Sheet"]
