"""A change as the parts that it replaces, so that it can wait and then be laid over a later model."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from ontology.definition import ListDefinition, Named, NodeDefinition
from ontology.differences import KINDS, Differences, nodes_of
from ontology.texts import pick
from sweet.projects.remodel.change import Change, StaleChangeError
from sweet.projects.remodel.coding import decoded, encoded
from workflow.access import Access


def patch_of(change: Change, differences: Differences) -> dict[str, Any]:
    before, after = differences.before, differences.after
    settings = {name: (getattr(before, name), getattr(after, name)) for name in differences.settings}
    return {
        "settings": encoded(settings),
        "merged": encoded(change.merged),
        "source": encoded(change.source),
        **{kind: encoded(tuple(getattr(differences, kind))) for kind in KINDS},
    }


def change_from(access: Access, summary: str, patch: Mapping[str, Any]) -> Change:
    """The same change to today's model. Each part that it replaces must still be as it was."""
    today = access.schema.definition
    changed: dict[str, Any] = {}
    for name, (old, new) in decoded(patch["settings"]).items():
        if getattr(today, name) != old:
            raise _overtaken(access.project.name)
        changed[name] = new
    renamed = {}
    for kind in KINDS:
        if not (pairs := decoded(patch[kind])):
            continue
        parts: dict[str, Any] = (
            nodes_of(today) if kind == "nodes" else {each.iri: each for each in getattr(today, kind)}
        )
        for old, _new in pairs:
            if old and parts.pop(old.iri, None) != old:
                raise _overtaken(_name(old))
        for old, new in pairs:
            if new and parts.setdefault(new.iri, new) is not new:
                raise _overtaken(_name(new))
            if old and new and old.iri != new.iri:
                renamed[old.iri] = new.iri
        changed |= {"lists": _lists(parts)} if kind == "nodes" else {kind: tuple(parts.values())}
    return Change(
        summary=summary,
        after=replace(today, **changed),
        base_version=access.project.model_version,
        renamed=renamed,
        merged=decoded(patch["merged"]),
        source=decoded(patch["source"]),
    )


def _lists(nodes: Mapping[str, NodeDefinition]) -> tuple[ListDefinition, ...]:
    def below(root: ListDefinition) -> tuple[NodeDefinition, ...]:
        found: dict[str, NodeDefinition] = {}
        waiting = list(reversed(root.children))
        while waiting:
            if (iri := waiting.pop()) in nodes and iri not in found:
                found[iri] = nodes[iri]
                waiting.extend(reversed(nodes[iri].children))
        return tuple(found.values())

    return tuple(
        replace(each, nodes=below(each)) for each in nodes.values() if isinstance(each, ListDefinition)
    )


def _name(part: Named) -> str:
    return pick(part.labels, part.name)


def _overtaken(name: str) -> StaleChangeError:
    return StaleChangeError(_('"{name}" has been changed in the meantime.').format(name=name))
