"""A stale save: what others have changed since the form was opened, and whose input is to stand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext as _

from sweet.resources.queries import Record
from sweet.web.editor.form import FormField, RecordForm
from sweet.web.editor.form.sheet import inner_of
from sweet.web.editor.widgets import Entry, Page
from sweet.web.workbench.values import ShownValue, shown_fields, shown_strays


@dataclass(frozen=True)
class Clash:
    """One input that they changed. `choice` is "mine", "theirs", or empty while the user has to choose."""

    name: str
    label: str
    both_changed: bool
    choice: str
    text: str = ""
    values: Sequence[ShownValue] = ()


def find_clashes(mine: RecordForm, base: Record, theirs: Record, posted: QueryDict) -> dict[str, Clash]:
    """By the input's name. A choice counts only if it was made on seeing the version that is stored now."""
    access = mine.page.access
    before, now = (_stored_parts(mine, each) for each in (base, theirs))
    typed = _typed_parts(mine)
    choices: Mapping[str, object] = posted if posted.get("seen") == str(theirs.resource.version) else {}
    page = Page(access, theirs.context, record=theirs)
    shown: dict[str, list[ShownValue]] = {}
    for prop, values in shown_fields(page, theirs) + shown_strays(page, theirs):
        shown.setdefault(f"f{prop.id}", []).extend(values)
    labels = {each.name: each.field.prop.label for each in mine.sheet.all_fields}
    texts = _texts(theirs)

    clashes = {}
    for name in (name for name in typed if now.get(name, ()) not in (before.get(name, ()), typed[name])):
        both = typed[name] != before.get(name, ())
        choice = choices.get(f"take-{name}") or ("" if both else "theirs")
        label, text = texts.get(name) or (labels[name], "")
        clashes[name] = Clash(name, label, both, str(choice), text, shown.get(name, ()))
    return clashes


def settled(posted: QueryDict, theirs: Record, clashes: Mapping[str, Clash]) -> QueryDict | None:
    """What was posted, with their side taken where that was chosen. None while a choice is open."""
    if posted.get("seen") != str(theirs.resource.version) or not all(c.choice for c in clashes.values()):
        return None
    taken = {name for name, clash in clashes.items() if clash.choice == "theirs"}
    result = posted.copy()
    result.setlist("fields", [name for name in posted.getlist("fields") if name not in taken])
    for name, text in _stored_scalars(theirs).items():
        if name in taken:
            result[name] = text
    return result


def _typed_parts(form: RecordForm) -> dict[str, object]:
    """What each input holds, in a form that can be compared."""
    scalars = {"label": form.sheet.label, "class": form.resource_class.key, "note": form.note}
    if form.curates:
        scalars |= {"curator_note": form.curator_note, "restricted": str(form.restricted).lower()}
    return {**scalars, **{each.name: _held_in(each) for each in form.sheet.all_fields if each.posted}}


def _stored_parts(like: RecordForm, record: Record) -> dict[str, object]:
    fields = RecordForm(like.page.access, like.resource_class, record).sheet.all_fields
    return {**_stored_scalars(record), **{each.name: _held_in(each) for each in fields}}


def _stored_scalars(record: Record) -> dict[str, str]:
    resource = record.resource
    return {
        "label": resource.label,
        "class": record.resource_class.key,
        "note": resource.note,
        "curator_note": resource.curator_note,
        "restricted": str(resource.restricted).lower(),
    }


def _texts(record: Record) -> dict[str, tuple[str, str]]:
    resource = record.resource
    return {
        "label": (_("Label"), resource.label),
        "class": (_("Type"), record.resource_class.label),
        "note": (_("Note"), resource.note),
        "curator_note": (_("Curator's note"), resource.curator_note),
        "restricted": (_("Members only"), _("Yes") if resource.restricted else _("No")),
    }


def _held_in(field: FormField) -> tuple[object, ...]:
    return tuple((_value_of(each), each.language, each.comment, each.private) for each in field.filled)


def _value_of(entry: Entry) -> object:
    if inner := inner_of(entry):
        return inner.label, [_held_in(each) for each in inner.all_fields]
    return entry.text
