"""Tells in plain words how two models differ, and where a file and an admin have changed the same thing."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    ListDefinition,
    Named,
    NodeDefinition,
    ProjectDefinition,
    PropertyDefinition,
    Variant,
)
from ontology.differences import differences_of, nodes_of
from ontology.renaming import with_iris
from ontology.report import Finding
from sweet.projects.updating.judging import BY_KEY, TOGETHER, Clash, Verdict, reordered
from sweet.projects.updating.list_merging import parents_of
from sweet.projects.updating.words import Words, aspect_name, bounds_of

_TOLD_APART = ("iri", "place", "property", "cardinalities", "children", "nodes", "variant")


def told_differences(
    stored: ProjectDefinition, after: ProjectDefinition, renamed: Mapping[str, str]
) -> Iterator[Finding]:
    """A finding's place is the part, by its label. What merely refers to a renamed part has not changed."""
    before = with_iris(stored, renamed)
    differences, words = differences_of(before, after), Words(before, after)
    for message in _changes(words, before, after, differences.settings):
        yield Finding(words.subject(), message)
    for old_iri, iri in renamed.items():
        yield Finding(words.subject(iri), _changed(words, "iri", "", old_iri, iri))
    renamed_ontologies = {(old.name, new.name) for old, new in differences.ontologies if old and new}
    pairs: list[tuple[Named | None, Named | None]] = [
        *differences.ontologies,
        *differences.classes,
        *differences.properties,
    ]
    for old, new in pairs:
        if old and new:
            follows = (getattr(old, "ontology", ""), getattr(new, "ontology", "")) in renamed_ontologies
            yield from _altered(words, (new.iri,), old, new, but="ontology" if follows else "")
        elif part := old or new:
            yield Finding(words.subject(part.iri), _added(words, new) if new else _("Removed."))
        if isinstance(old, ClassDefinition) and isinstance(new, ClassDefinition):
            yield from _fields(words, old, new)
    if differences.nodes:
        yield from _terms(words, before, after, differences.nodes)


def told_clashes(clashes: Iterable[Clash], words: Words) -> list[Finding]:
    return list(dict.fromkeys(Finding(words.subject(*each.subject), _clash(words, each)) for each in clashes))


def _clash(words: Words, clash: Clash) -> str:
    if clash.aspect == "children":
        return _("The terms below it were put in another order here and in the file. The file's is taken.")
    message = {
        Verdict.FILE_WINS: _(
            "{what} was changed to {ours} here, and to {theirs} in the file. The file wins."
        ),
        Verdict.CHOICE_STAYS: _(
            "{what} was changed to {ours} here, and to {theirs} in the file. Yours stays."
        ),
        Verdict.REMOVED: _("It was changed here, and the file no longer has it. It is removed."),
        Verdict.RESTORED: _("It was removed here, and the file changes or needs it. It comes back."),
        Verdict.KEPT: _("The file no longer has it, and something that was added here needs it. It stays."),
        Verdict.MISFIT: _("The widget {ours} no longer suits it, and is replaced."),
    }[clash.verdict]
    ours, theirs = (words.value(clash.aspect, each) for each in (clash.ours, clash.theirs))
    return _sentence(message.format(what=aspect_name(clash.aspect, clash.key), ours=ours, theirs=theirs))


def _added(words: Words, part: Named) -> str:
    if isinstance(part, PropertyDefinition):
        return _("New: {type}.").format(type=words.type_of(part))
    if isinstance(part, ClassDefinition) and part.cardinalities:
        fields_ = words.labels(each.property for each in part.cardinalities)
        return _("New, with the fields {fields}.").format(fields=fields_)
    return _("New.")


def _altered(
    words: Words, subject: tuple[str, ...], old: object, new: object, but: str = ""
) -> Iterator[Finding]:
    names = [each.name for each in fields(new) if each.name not in (*_TOLD_APART, but)]  # type: ignore[arg-type]
    return (Finding(words.subject(*subject), message) for message in _changes(words, old, new, names))


def _changes(words: Words, old: object, new: object, names: Iterable[str]) -> Iterator[str]:
    aspects = {member: aspect for aspect, members in TOGETHER.items() for member in members}
    for aspect in dict.fromkeys(aspects.get(name, name) for name in names):
        if members := TOGETHER.get(aspect):
            was, now = (tuple(getattr(side, name) for name in members) for side in (old, new))
            if was != now:
                yield _changed(words, aspect, "", was, now)
        elif aspect in BY_KEY:
            before, after = getattr(old, aspect) or {}, getattr(new, aspect) or {}
            for key in (each for each in {**before, **after} if before.get(each) != after.get(each)):
                yield _changed(words, aspect, key, before.get(key), after.get(key))
        elif getattr(old, aspect) != getattr(new, aspect):
            yield _changed(words, aspect, "", getattr(old, aspect), getattr(new, aspect))


def _changed(words: Words, aspect: str, key: str, old: object, new: object) -> str:
    before, after = words.value(aspect, old), words.value(aspect, new)
    message = _("{what}: {old} becomes {new}.")
    if aspect == "public":
        return _("It becomes public.") if new else _("It becomes private.")
    if old in (None, "", (), {}):
        message = _("{what} is set to {new}.")
    elif new in (None, "", (), {}):
        message = _("{what}, {old}, is removed.")
    elif before == after:
        message = _("{what} changes, after the same beginning: {new}.")
    return _sentence(message.format(what=aspect_name(aspect, key), old=before, new=after))


def _fields(words: Words, old: ClassDefinition, new: ClassDefinition) -> Iterator[Finding]:
    before, after = ({each.property: each for each in side.cardinalities} for side in (old, new))
    for iri in {**after, **before}:
        subject = (new.iri, iri)
        if iri not in before:
            bounds = bounds_of(after[iri].min, after[iri].max)
            yield Finding(words.subject(*subject), _("New: {type}.").format(type=bounds))
        elif iri not in after:
            yield Finding(words.subject(*subject), _("Removed."))
        elif before[iri] != after[iri]:
            yield from _altered(words, subject, before[iri], after[iri])
            yield from _altered(words, subject, _variant(before[iri]), _variant(after[iri]))
    if reordered(list(before), list(after)):
        yield Finding(words.subject(new.iri), _("Its fields are listed in another order."))


def _variant(field: CardinalityDefinition) -> Variant:
    return field.variant or Variant()


def _terms(
    words: Words,
    before: ProjectDefinition,
    after: ProjectDefinition,
    pairs: Iterable[tuple[NodeDefinition | None, NodeDefinition | None]],
) -> Iterator[Finding]:
    """A branch that comes or goes whole is told once, at its top."""
    old_nodes, new_nodes = nodes_of(before), nodes_of(after)
    old_parents, new_parents = parents_of(old_nodes), parents_of(new_nodes)
    for old, new in pairs:
        if old and new:
            yield from _altered(words, (new.iri,), old, new)
            if reordered(old.children, new.children):
                order = _("The terms below it get the order {terms}.")
                yield Finding(words.subject(new.iri), order.format(terms=words.labels(new.children)))
        elif new and (isinstance(new, ListDefinition) or new_parents[new.iri] & old_nodes.keys()):
            yield Finding(words.subject(new.iri), _branch(_("New."), new, new_nodes, old_nodes))
        elif old and (isinstance(old, ListDefinition) or old_parents[old.iri] & new_nodes.keys()):
            yield Finding(words.subject(old.iri), _branch(_("Removed."), old, old_nodes, new_nodes))
    for iri, parents in new_parents.items():
        if old_parents.get(iri, parents) != parents:
            where = {"old": words.value("parent", old_parents[iri]), "new": words.value("parent", parents)}
            yield Finding(words.subject(iri), _("Moves from {old} to {new}.").format_map(where))


def _branch(
    verdict: str, top: NodeDefinition, own: Mapping[str, NodeDefinition], other: Mapping[str, NodeDefinition]
) -> str:
    below: set[str] = set()
    waiting = list(top.children)
    while waiting:
        if (iri := waiting.pop()) not in below and iri not in other:
            below.add(iri)
            waiting += own[iri].children
    more = ngettext("So is {count:,} term below it.", "So are {count:,} terms below it.", len(below))
    return f"{verdict} {more.format(count=len(below))}" if below else verdict


def _sentence(text: str) -> str:
    start = int(text.startswith("“"))
    return text[:start] + text[start : start + 1].upper() + text[start + 1 :]
