"""Edits of lists as changes of the stored model."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from ontology.definition import NodeDefinition
from ontology.list_editing.tree import ListEdit, Tree
from ontology.list_editing.wording import ListEditError, Wording, label_of
from sweet.projects.remodel import Change, apply_change
from workflow.access import Access
from workflow.rules import ConflictError, RefusedError


class RewordedError(ConflictError):
    """Someone else has changed the texts that a form showed."""


def change_of(access: Access, edit: ListEdit, base_version: int | None = None) -> Change:
    """With no version, the edit is one that holds whatever others have done: it was made on today's list."""
    version = access.project.model_version if base_version is None else base_version
    return Change(summary=edit.summary, after=edit.after, base_version=version, merged=edit.merged)


def edit_list(access: Access, list_iri: str, make: Callable[[Tree], ListEdit]) -> ListEdit:
    """For the edits that no record can suffer from: all but merging and deleting. They apply at once."""
    model = access.schema.definition
    try:
        edit = make(Tree.of(model, list_iri))
    except ListEditError as error:
        raise RefusedError(str(error)) from None
    if edit.after != model:
        apply_change(access, change_of(access, edit))
    return edit


def is_retyped(node: NodeDefinition, typed: Wording, shown: str) -> bool:
    """Whether `typed` is to be saved. `shown` is the stamp of the texts that the form started from."""
    stored = Wording.of(node, typed.language)
    if typed.stamp in (shown, stored.stamp):
        return False
    if stored.stamp != shown and not stored.is_empty:
        message = _('"{term}" has other texts in this language by now: {texts}. Save again to replace them.')
        texts = filter(None, (stored.label, stored.definition, *stored.aliases))
        raise RewordedError(message.format(term=label_of(node), texts=", ".join(f'"{t}"' for t in texts)))
    return True
