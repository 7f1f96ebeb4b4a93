"""A record's two notes, and the comments that go with a change."""

from dataclasses import replace

from django.utils.translation import gettext as _

from standoff.characters import clean_text
from sweet.resources.content import Content, Submission
from sweet.resources.errors import Fault, InvalidError
from workflow.access import Access
from workflow.models import Role

MAX_NOTE = 10_000


def clean_note(text: str, field: str = "comment") -> str:
    if len(text) > MAX_NOTE:
        message = _("A comment can have at most {limit} characters; this one has {length}.")
        raise InvalidError([Fault(field, message.format(limit=MAX_NOTE, length=len(text)))])
    return clean_text(text).strip()


def read_notes(access: Access, before: Content, submission: Submission) -> tuple[Content, list[Fault]]:
    """The content with the submitted notes, and what is wrong with them."""
    try:
        note, curator_note = (
            stored if given is None else clean_note(given, name)
            for name, stored, given in (
                ("note", before.note, submission.note),
                ("curator_note", before.curator_note, submission.curator_note),
            )
        )
    except InvalidError as error:
        return before, list(error.faults)
    if curator_note != before.curator_note and not access.has(Role.CURATOR):
        return before, [Fault("curator_note", _("Only a curator can change the curator's note."))]
    return replace(before, note=note, curator_note=curator_note), []
