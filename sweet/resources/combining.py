"""Content once records have been merged: its links lead to the survivors, and equal values stand once."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from sweet.resources.content import Content, ValueContent
from sweet.resources.former import recall_former
from sweet.resources.models import Merger, Resource

_BATCH = 5000


def survivors_of(resource_ids: Collection[str]) -> dict[str, Resource]:
    """For those of the records that have been merged into another, that one."""
    ids = list(resource_ids)
    return {
        merger.gone.uid: merger.survivor
        for start in range(0, len(ids), _BATCH)
        for merger in Merger.objects.filter(gone__uid__in=ids[start : start + _BATCH]).select_related(
            "gone", "survivor"
        )
    }


def following_merges(content: Content) -> Content:
    """For content that was put aside before a merge: an earlier version, a proposal, a deleted record."""
    content = with_todays_terms(content, recall_former(content.resource_class.schema).successor)
    merged = survivors_of({name for value, _hidden in content.walk() for name in value.references})
    return (
        repointed(content, {name: survivor.uid for name, survivor in merged.items()}) if merged else content
    )


def repointed(content: Content, targets: Mapping[str, str]) -> Content:
    """With references replaced as `targets` says. A value that then equals another is joined with it."""
    values = [repointed_value(value, targets) for value in content.values]
    return content.with_values(_without_repeats(content.values, values))


def with_todays_terms(content: Content, successor: Callable[[str], str]) -> Content:
    """With each term that has been merged replaced by the one that it went into."""
    values = [
        replace(value, inner=with_todays_terms(value.inner, successor)) if value.inner else value
        for value in content.values
    ]
    return content.with_values(todays_terms(values, successor))


def todays_terms(values: Sequence[ValueContent], successor: Callable[[str], str]) -> list[ValueContent]:
    moved = [
        replace(value, data={"node": successor(node)})
        if (node := value.value_type.list_node(value.data))
        else value
        for value in values
    ]
    return _without_repeats(values, moved)


def _without_repeats(before: Sequence[ValueContent], values: Sequence[ValueContent]) -> list[ValueContent]:
    touched = {new.property_id for old, new in zip(before, values, strict=True) if old.data != new.data}
    kept: dict[object, ValueContent] = {}
    for value in values:
        key = (
            (value.property_id, sameness(value))
            if value.property_id in touched and not value.inner
            else value.uuid
        )
        kept[key] = joined(kept[key], value) if key in kept else value
    return list(kept.values())


def repointed_value(value: ValueContent, targets: Mapping[str, str]) -> ValueContent:
    if value.inner:
        return replace(value, inner=repointed(value.inner, targets))
    if any(name in targets for name in value.references):
        return replace(value, data=value.value_type.retarget(value.data, targets))
    return value


def sameness(value: ValueContent) -> object:
    """Something that equal values share. Embedded records are equal if all that they hold is."""
    if inner := value.inner:
        held = tuple((each.property_id, sameness(each), each.comment, each.private) for each in inner.values)
        return inner.resource_class.id, inner.label, held
    return value.type, value.language, value.value_type.identity(value.data)


def joined(first: ValueContent, second: ValueContent) -> ValueContent:
    """Two equal values as one, with both comments. It is private if either was, since its comment may be."""
    comment = joined_texts([first.comment, second.comment])
    return replace(first, comment=comment, private=first.private or second.private)


def joined_texts(texts: Iterable[str]) -> str:
    return "\n".join(dict.fromkeys(text for text in texts if text))
