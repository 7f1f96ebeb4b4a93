"""Writes a project as the JSON that `read_project` reads back to the same model."""

from collections.abc import Iterable
from typing import Any

from ontology import builtins
from ontology.definition import (
    CardinalityDefinition,
    ClassDefinition,
    Entity,
    GroupDefinition,
    ListDefinition,
    Named,
    NodeDefinition,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
    UserDefinition,
    Variant,
    WorkflowDefinition,
)
from ontology.gui import GUI_ELEMENTS
from ontology.iris import list_node_iri, ontology_iri
from ontology.texts import Texts
from ontology.values import VALUE_TYPES

Json = dict[str, Any]

_SPELLINGS = {limits: spelt for spelt, limits in builtins.SPELT_CARDINALITIES.items()}


def write_project(definition: ProjectDefinition, schema_url: str) -> Json:
    """It never holds a password."""
    return {"$schema": schema_url, **_Writer(definition).document()}


def widened(cardinality: CardinalityDefinition) -> tuple[int, int | None]:
    """The narrowest of the format's four cardinalities that allows all that this one does."""
    return min(cardinality.min, 1), 1 if cardinality.max in (0, 1) else None


class _Writer:
    def __init__(self, definition: ProjectDefinition) -> None:
        self._project = definition
        entities = (*builtins.CLASSES, *builtins.PROPERTIES, *definition.classes, *definition.properties)
        self._entities: dict[str, Entity] = {each.iri: each for each in entities}
        self._lists = {each.iri: each.name for each in definition.lists}
        self._ontologies = {each.name for each in definition.ontologies}

    def document(self) -> Json:
        project = self._project
        lists = [_list(root, project.shortcode) for root in project.lists]
        private = [each.key for each in project.classes if each.restricted]
        private += [each.key for each in project.properties if each.private]
        limited = [each.key for each in project.classes if each.limited_view]
        head = {
            "shortcode": project.shortcode,
            "shortname": project.shortname,
            "longname": project.longname or project.shortname,
            **_filled(descriptions=_texts(project.descriptions)),
            "keywords": list(project.keywords),
            **dict(sorted(project.legal.items())),
            "default_permissions": "public" if project.public else "private",
            **_filled(
                default_permissions_overrule=_filled(private=private, limited_view=limited),
                groups=[_group(each) for each in project.groups],
                users=[_user(each) for each in project.users],
                lists=[tree for tree, _extras in lists],
            ),
            "ontologies": [self._ontology(each) for each in project.ontologies],
        }
        own = _filled(
            profile=project.profile != "knora" and project.profile,
            iri_base=project.iri_base,
            ontologies=_keyed(
                (each.name, _own_iri(each, ontology_iri(project.shortcode, each.name)))
                for each in project.ontologies
            ),
            classes=_keyed((each.key, self._class_extras(each)) for each in project.classes),
            properties=_keyed((each.key, self._property_extras(each)) for each in project.properties),
            lists=_keyed((tree["name"], extras) for tree, extras in lists),
            groups=_keyed((each.name, _filled(role=each.role)) for each in project.groups),
            workflow=project.workflow and _workflow(project.workflow),
        )
        return _filled(prefixes=dict(sorted(project.prefixes.items())), project=head, sweet=own)

    def _ontology(self, ontology: OntologyDefinition) -> Json:
        project = self._project
        # DSP knows one text here, under the singular key.
        texts = {
            key + "s" * isinstance(value, dict): value
            for key, value in _filled(
                label=_texts(ontology.labels), comment=_texts(ontology.comments)
            ).items()
        }
        return {
            "name": ontology.name,
            **texts,
            "properties": [self._property(p) for p in project.properties if p.ontology == ontology.name],
            "resources": [self._class(each) for each in project.classes if each.ontology == ontology.name],
        }

    def _property(self, prop: PropertyDefinition) -> Json:
        types = GUI_ELEMENTS[prop.gui_element].attributes
        attributes: Json = {
            name: _number(value) if types[name].type in ("integer", "decimal") else value
            for name, value in sorted(prop.gui_attributes.items())
        }
        if prop.range_classes:
            target = prop.range_classes[0] if len(prop.range_classes) == 1 else builtins.RESOURCE
            holds = self._name(target, prop)
        else:
            holds = VALUE_TYPES[prop.value_types[0]].knora_class
        if prop.range_lists and "hlist" in types:
            attributes["hlist"] = self._lists[prop.range_lists[0]]
        return _filled(
            **_described(prop),
            super=[self._name(iri, prop) for iri in prop.parents],
            subject=prop.subject and self._name(prop.subject, prop),
            object=holds,
            gui_element=prop.gui_element,
            gui_attributes=attributes,
        )

    def _class(self, owner: ClassDefinition) -> Json:
        return _filled(
            **_described(owner),
            super=[self._name(iri, owner) for iri in owner.parents],
            cardinalities=[
                {
                    "propname": self._name(each.property, owner),
                    "cardinality": _SPELLINGS[widened(each)],
                    **({} if each.order is None else {"gui_order": each.order}),
                }
                for each in owner.cardinalities
            ],
        )

    def _class_extras(self, owner: ClassDefinition) -> Json:
        is_usual = owner.primary == (not owner.abstract and not owner.embedded)
        return {
            **self._entity_iri(owner),
            **_filled(abstract=owner.abstract, embedded=owner.embedded, provider=owner.provider),
            **({} if is_usual else {"primary": owner.primary}),
            **_filled(
                cardinalities=_keyed(
                    (self._name(each.property, owner), self._field_extras(each, owner))
                    for each in owner.cardinalities
                )
            ),
        }

    def _field_extras(self, each: CardinalityDefinition, owner: ClassDefinition) -> Json:
        bounds = {} if (each.min, each.max) in _SPELLINGS else {"min": each.min, "max": each.max}
        variant = each.variant and self._variant(each.variant, owner)
        return bounds | _filled(hidden=each.hidden, group=_texts(each.group), variant=variant)

    def _variant(self, variant: Variant, owner: ClassDefinition) -> Json:
        parts, ranges = variant.parts(), {}
        if "range_classes" in parts:
            ranges["classes"] = [self._name(iri, owner) for iri in parts.pop("range_classes")]
        if "range_lists" in parts:
            ranges["lists"] = [self._lists[iri] for iri in parts.pop("range_lists")]
        parts |= {key: _texts(parts[key]) for key in ("labels", "comments") if key in parts}
        return {key.removeprefix("value_"): value for key, value in parts.items()} | _filled(ranges=ranges)

    def _property_extras(self, prop: PropertyDefinition) -> Json:
        ranges = _filled(
            classes=[self._name(iri, prop) for iri in prop.range_classes],
            lists=[self._lists[iri] for iri in prop.range_lists],
        )
        has_several = len(prop.range_classes) + len(prop.range_lists) > 1
        return self._entity_iri(prop) | _filled(
            provider_link=prop.provider_link,
            ranges=has_several and ranges,
            datatype=prop.datatype,
            constraints=dict(prop.constraints),
        )

    def _entity_iri(self, entity: Entity) -> Json:
        return _own_iri(entity, f"{ontology_iri(self._project.shortcode, entity.ontology)}#{entity.name}")

    def _name(self, iri: str, user: Entity) -> str:
        """How the definition of `user` refers to a class or property."""
        if entity := self._entities.get(iri):
            return f":{entity.name}" if entity.ontology == user.ontology else entity.key
        for prefix, namespace in sorted(self._project.prefixes.items()):
            rest = iri.removeprefix(namespace)
            is_free = prefix not in self._ontologies and prefix != "urn"
            if is_free and rest not in (iri, "") and not set(rest) & set("/#:"):
                return f"{prefix}:{rest}"
        scheme, _colon, rest = iri.partition(":")
        return iri if rest.startswith("//") and scheme not in self._ontologies else f"<{iri}>"


def _list(root: ListDefinition, shortcode: str) -> tuple[Json, Json]:
    """The tree, with each node below its first parent only, and the list's entry under `sweet`."""
    nodes = {node.iri: node for node in root.nodes}
    placed: set[str] = set()
    extras: dict[str, Json] = {}

    def tree(node: NodeDefinition) -> Json:
        placed.add(node.iri)
        below = [tree(nodes[iri]) for iri in node.children if iri not in placed]
        derived = list_node_iri(shortcode, root.name, "" if node is root else node.name)
        children = len(below) < len(node.children) and [nodes[iri].name for iri in node.children]
        aliases = {language: list(texts) for language, texts in node.aliases.items()}
        extras[node.iri] = _own_iri(node, derived) | _filled(
            children=children, aliases=aliases, retired=node.retired
        )
        return _filled(**_described(node), nodes=below)

    written = tree(root)
    return written, extras[root.iri] | _filled(nodes=_keyed((n.name, extras[n.iri]) for n in root.nodes))


def _group(group: GroupDefinition) -> Json:
    described = _filled(name=group.name, descriptions=_texts(group.descriptions))
    return {**described, "selfjoin": group.selfjoin, "status": group.active}


def _user(user: UserDefinition) -> Json:
    return {
        **_filled(username=user.username, email=user.email),
        "givenName": user.given_name,
        "familyName": user.family_name,
        "status": user.active,
        **_filled(
            lang=user.language,
            projects=[f"{project}:{'member' if role == 'editor' else role}" for project, role in user.roles],
            groups=[f"{project}:{name}" for project, name in user.groups],
        ),
    }


def _workflow(workflow: WorkflowDefinition) -> Json:
    return _filled(
        states=[
            {"key": each.key, "name": each.name, "graph": each.graph, "needs_complete": each.needs_complete}
            for each in workflow.states
        ],
        transitions=[
            {"name": each.name, "from": each.source, "to": each.target, "role": each.role}
            for each in workflow.transitions
        ],
        claim_hours=workflow.claim_hours,
    )


def _described(part: Named) -> Json:
    return {"name": part.name, "labels": _texts(part.labels), "comments": _texts(part.comments)}


def _texts(texts: Texts) -> str | dict[str, str]:
    return texts[""] if set(texts) == {""} else dict(texts)


def _own_iri(part: Named, derived: str) -> Json:
    return {} if part.iri == derived else {"iri": part.iri}


def _number(text: str) -> int | float | str:
    """A text where a JSON number would lose digits."""
    if "." not in text:
        return int(text)
    return float(text) if repr(float(text)) == text else text


def _filled(**members: object) -> Json:
    return _keyed(members.items())


def _keyed(members: Iterable[tuple[str, object]]) -> Json:
    return {key: value for key, value in members if value}
