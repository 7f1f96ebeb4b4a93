"""What differs between two contents of a record, field by field, for `history/diff.html`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.html import format_html
from django.utils.translation import gettext as _

from standoff import Text
from sweet.resources.content import Content, ValueContent, is_stray
from sweet.resources.models import Resource
from sweet.web.history.pairing import Pair, paired
from sweet.web.history.passages import Passage, passage_of
from sweet.web.history.showing import Shower, Shown
from sweet.web.history.texts import compared_text
from workflow.access import Access

_NAMED = 160


@dataclass(frozen=True)
class Change:
    """One value that is "added", "removed", "changed" or "moved".

    A changed text has `words`, and any other changed value `before` and `after`.
    """

    kind: str
    before: Shown | None = None
    after: Shown | None = None
    words: str | None = None
    remarks: Sequence[str] = ()
    comment: str | None = None
    inner: "Diff | None" = None
    """What differs within the embedded record that the value is."""


@dataclass(frozen=True)
class FieldDiff:
    """`key` is a property's `ontology:name`, or "label", "class", "restricted", "note" or "curator_note"."""

    key: str
    label: str
    changes: Sequence[Change]


@dataclass(frozen=True)
class Diff:
    fields: Sequence[FieldDiff]

    def __bool__(self) -> bool:
        return bool(self.fields)


def compare(access: Access, resource: Resource, before: Content | None, after: Content) -> Diff:
    """With nothing before, everything is added. For members only."""
    return compare_each(access, resource, [(before, after)])[0]


def compare_each(
    access: Access, resource: Resource, pairs: Sequence[tuple[Content | None, Content]]
) -> list[Diff]:
    """Like `compare`, with no more queries for many pairs than for one."""
    shower = Shower(access, resource, [content for pair in reversed(pairs) for content in pair if content])
    return [_Comparer(shower).diff(before, after) for before, after in pairs]


def embedded_values(shower: Shower, content: Content) -> Diff:
    """All that an embedded record holds, as if it had just been added."""
    return _Comparer(shower).diff(None, content, embedded=True)


@dataclass(frozen=True)
class _Comparer:
    shower: Shower

    def diff(self, before: Content | None, after: Content | None, *, embedded: bool = False) -> Diff:
        fields = [*self._heads(before, after, embedded), *self._properties(before, after)]
        for key, label in (("note", _("Note")), ("curator_note", _("Curator's note"))):
            old, new = (getattr(content, key, "") for content in (before, after))
            fields.append(FieldDiff(key, label, self._plain(old, new)))
        return Diff([field for field in fields if field.changes])

    def _heads(self, before: Content | None, after: Content | None, embedded: bool) -> Iterator[FieldDiff]:
        # An embedded record that comes or goes is already named by its value.
        if embedded and not (before and after):
            return
        yield FieldDiff(
            "label", _("Label"), self._plain(*(each.label if each else "" for each in (before, after)))
        )
        if before and after and before.resource_class.id != after.resource_class.id:
            old, new = (_shown(each.resource_class.label) for each in (before, after))
            yield FieldDiff("class", _("Type"), [Change("changed", old, new)])
        if after and after.restricted != bool(before and before.restricted):
            old, new = map(_shown, (_("No"), _("Yes")) if after.restricted else (_("Yes"), _("No")))
            change = Change("changed", old, new) if before else Change("added", after=new)
            yield FieldDiff("restricted", _("Members only"), [change])

    def _properties(self, before: Content | None, after: Content | None) -> Iterator[FieldDiff]:
        old, new = _by_property(before), _by_property(after)
        in_form = [field.prop.id for each in (after, before) if each for field in each.resource_class.fields]
        properties = self.shower.page.access.schema.properties_by_id
        for pk in dict.fromkeys([*in_form, *new, *old]):
            pairs = paired(old.get(pk, ()), new.get(pk, ()))
            changes = (self._with_fit(pair, before, after) for pair in pairs)
            yield FieldDiff(properties[pk].key, properties[pk].label, list(filter(None, changes)))

    def _with_fit(self, pair: Pair, before: Content | None, after: Content | None) -> Change | None:
        """A change of type makes values stray, or lets them fit again, and so decides what is published."""
        change = self._change(pair) if pair.old != pair.new or pair.move else None
        if not (after and pair.new):
            return change
        was_stray = bool(before and pair.old and is_stray(before.resource_class, pair.old))
        if was_stray == is_stray(after.resource_class, pair.new):
            return change
        remark = (
            _("No longer stray, so it is published with the record")
            if was_stray
            else _("Stray, so not published")
        )
        change = change or Change("changed", after=self._named(pair.new))
        return replace(change, remarks=[*change.remarks, remark])

    def _plain(self, old: str, new: str) -> list[Change]:
        if old == new:
            return []
        if old and new:
            return [Change("changed", words=compared_text(self.shower.page, Passage(old), Passage(new)))]
        return [Change("added", after=_shown(new)) if new else Change("removed", _shown(old))]

    def _change(self, pair: Pair) -> Change | None:
        old, new = pair.old, pair.new
        if old and new:
            return self._continued(old, new, pair.move)
        value = old or new
        assert value is not None
        remarks = [_("Language: {code}").format(code=value.language)] * bool(value.language)
        held = (None, value.inner) if new else (value.inner, None)
        return Change(
            "added" if new else "removed",
            before=self._show(old) if old else None,
            after=self._show(new) if new else None,
            remarks=remarks + [_("Private")] * value.private,
            comment=format_html("{}", value.comment),
            inner=self.diff(*held, embedded=True) if value.inner else None,
        )

    def _continued(self, old: ValueContent, new: ValueContent, move: tuple[int, int] | None) -> Change | None:
        page = self.shower.page
        remarks = list(_changed_marks(old, new))
        comment = compared_text(page, Passage(old.comment), Passage(new.comment))
        inner = self.diff(old.inner, new.inner, embedded=True) if old.inner or new.inner else None
        differs = (old.type, old.data) != (new.type, new.data) and not (old.inner and new.inner)
        changed = differs or remarks or comment or inner
        if not (changed or move):
            return None
        if move:
            remarks.append(_("Moved from place {old} to place {new}").format(old=move[0], new=move[1]))

        before = after = words = None
        if not differs:
            after = self._named(new)
        elif (old_text := _passage(old)) and (new_text := _passage(new)):
            if not (words := compared_text(page, old_text, new_text)):
                after = self._named(new)
                remarks.append(_("The markup changed, but neither the words nor their formatting"))
        else:
            before, after = self._show(old), self._show(new)
        return Change("changed" if changed else "moved", before, after, words, remarks, comment, inner)

    def _show(self, value: ValueContent) -> Shown:
        return _shown(value.inner.label) if value.inner else self.shower.show(value)

    def _named(self, value: ValueContent) -> Shown:
        """A value that is itself unchanged. The start of a text is enough to tell which it is."""
        if not value.value_type.has_language:
            return self._show(value)
        text = value.value_type.display(value.data, self.shower.page.context)
        return _shown(text if len(text) <= _NAMED else text[:_NAMED] + "…")


def _changed_marks(old: ValueContent, new: ValueContent) -> Iterator[str]:
    if old.language != new.language:
        codes = {"old": old.language or _("none"), "new": new.language or _("none")}
        yield _("Language changed from {old} to {new}").format(**codes)
    if old.private != new.private:
        yield _("Now private") if new.private else _("No longer private")


def _passage(value: ValueContent) -> Passage | None:
    if value.type == "richtext":
        return passage_of(Text.from_json(value.data))
    return Passage(value.data["text"]) if value.type == "text" else None


def _by_property(content: Content | None) -> Mapping[int, Sequence[ValueContent]]:
    values = defaultdict(list)
    for value in content.values if content else ():
        values[value.property_id].append(value)
    return values


def _shown(text: str) -> Shown:
    return Shown(format_html('<div class="plain" dir="auto">{}</div>', text))
