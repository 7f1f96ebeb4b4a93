"""Writes the form that today's DSP accepts, and says what does not fit into it."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import TypeVar

from django.utils.translation import gettext as _

from ontology import builtins, checks
from ontology.checks.cardinalities import required_link_cycles
from ontology.definition import (
    ClassDefinition,
    Entity,
    ListDefinition,
    Named,
    OntologyDefinition,
    ProjectDefinition,
    PropertyDefinition,
    UserDefinition,
)
from ontology.formats.project_json.writing import Json, widened, write_project
from ontology.hierarchy import Hierarchy
from ontology.iris import KB
from ontology.report import Finding, Report
from ontology.texts import Texts, pick
from ontology.values import VALUE_TYPES

N = TypeVar("N", bound=Named)

_SCHEMA = (
    "https://raw.githubusercontent.com/dasch-swiss/dsp-tools/main/src/dsp_tools/resources/schema/project.json"
)
_LANGUAGES = ("en", "de", "fr", "it", "rm")
_CLASSES = {
    each.iri for each in builtins.CLASSES if re.fullmatch("Resource|Region|.*Representation", each.name)
}
_FIELDS = {KB + "isPartOf", KB + "seqnum"}
_SUPERS = _FIELDS | {
    KB + name
    for name in ("hasValue", "hasLinkTo", "hasColor", "hasComment", "hasRepresentation", "hasRegionPreview")
}
_SUPER_OF_TYPE = {"color": KB + "hasColor", "region-preview": KB + "hasRegionPreview"}
_UNKNOWN_TYPES = ("geometry", "interval", "external")
_ROLES = {"editor": "editor", "curator": "editor", "admin": "admin"}


def write_strict(definition: ProjectDefinition) -> tuple[Json, list[Finding]]:
    """The document, and all that was left out or changed for it."""
    narrowing = _Narrowing(definition)
    document = write_project(narrowing.project(), _SCHEMA)
    project = document["project"]
    for user in project.get("users", ()):
        user["password"] = None
    for root in project.get("lists", ()):
        root.setdefault("nodes", [])
    places = list(_places(document.pop("sweet", {})))
    if not definition.public and project.pop("default_permissions_overrule", None):
        places.append("project.default_permissions_overrule")
    left_out = [Finding(place, _("DSP cannot say this, so it is left out.")) for place in places]
    return document, list(dict.fromkeys([*narrowing.report.warnings, *narrowing.report.errors, *left_out]))


def _places(own: Json) -> Iterator[str]:
    for key, value in own.items():
        if key in ("ontologies", "classes", "properties", "lists", "groups"):
            yield from (f"sweet.{key}.{name}.{each}" for name, extras in value.items() for each in extras)
        else:
            yield f"sweet.{key}"


class _Narrowing:
    def __init__(self, definition: ProjectDefinition) -> None:
        self._given = definition
        self._hierarchy = Hierarchy(definition)
        self._invalid: set[str] = set()
        self.report = Report()

    def project(self) -> ProjectDefinition:
        given = self._given
        narrowed = replace(
            given,
            descriptions=self._texts(given.descriptions, "descriptions", given.longname or given.shortname),
            keywords=given.keywords or (given.shortname,),
            ontologies=tuple(map(self._ontology, given.ontologies)),
            classes=tuple(map(self._class, given.classes)),
            properties=tuple(map(self._property, given.properties)),
            lists=tuple(map(self._list, given.lists)),
            groups=tuple(
                replace(each, descriptions=self._texts(each.descriptions, each.name, each.name))
                for each in given.groups
            ),
            users=tuple(filter(None, map(self._user, given.users))),
        )
        # The checks take along whatever cannot stand without the parts that go.
        remainder = checks.prune(narrowed, self.report, invalid=self._invalid) or narrowed
        advice = set(required_link_cycles(remainder))
        self.report.warnings = [each for each in self.report.warnings if each not in advice]
        filled = {each.ontology for each in remainder.classes} & {p.ontology for p in remainder.properties}
        for name in (each.name for each in remainder.ontologies if each.name not in filled):
            self.report.warn(
                name, _("DSP wants a class and a property in each ontology. Add what is missing.")
            )
        return remainder

    def _texts(self, texts: Texts, place: str, required: str = "") -> Texts:
        """`required` stands in where DSP wants a text and there is none."""
        kept = {code: text for code, text in texts.items() if code in _LANGUAGES}
        for code, text in ((code, text) for code, text in texts.items() if code not in _LANGUAGES):
            nearest = code.partition("-")[0] or "en"
            if nearest not in _LANGUAGES and required and not kept:
                nearest = "en"
            if nearest in _LANGUAGES and nearest not in kept:
                kept[nearest] = text
                message = _('DSP lacks the language of "{text}", so it is written as "{code}".')
            else:
                message = _('DSP lacks the language of "{text}", so it is left out.')
            self.report.warn(place, message.format(text=text[:80], code=nearest))
        return kept or ({"en": required} if required else {})

    def _described(self, part: N, place: str) -> N:
        labels = self._texts(part.labels, place, part.name)
        return replace(part, labels=labels, comments=self._texts(part.comments, place), place=place)

    def _ontology(self, ontology: OntologyDefinition) -> OntologyDefinition:
        if len(ontology.labels) > 1 or len(ontology.comments) > 1:
            message = _("In DSP an ontology has one label and one comment, so translations are left out.")
            self.report.warn(ontology.name, message)
        return replace(
            ontology,
            labels={"": pick(ontology.labels, ontology.name)},
            comments={"": pick(ontology.comments)} if ontology.comments else {},
            place=ontology.name,
        )

    def _list(self, given: ListDefinition) -> ListDefinition:
        root = self._described(given, given.name)
        nodes = tuple(self._described(node, f"{root.name}/{node.name}") for node in root.nodes)
        return replace(root, comments=root.comments or root.labels, nodes=nodes)

    def _class(self, owner: ClassDefinition) -> ClassDefinition:
        cardinalities = []
        for each in owner.cardinalities:
            prop = self._hierarchy.properties[each.property]
            if prop.builtin and prop.iri not in _FIELDS:
                message = _('DSP allows no cardinality on "{name}", so it is left out.')
                self.report.warn(owner.key, message.format(name=prop.key))
                continue
            low, high = widened(each)
            if (low, high) != (each.min, each.max):
                message = _('DSP lacks the cardinality of "{name}", so a wider one is written.')
                self.report.warn(owner.key, message.format(name=prop.key))
            cardinalities.append(replace(each, min=low, max=high, place=owner.key))
        return replace(
            self._described(owner, owner.key),
            parents=self._allowed(owner, owner.parents, _CLASSES, builtins.RESOURCE),
            cardinalities=tuple(cardinalities),
        )

    def _property(self, given: PropertyDefinition) -> PropertyDefinition:
        if given.value_type in _UNKNOWN_TYPES:
            message = _("DSP's project files have no {type}, so the property is left out.")
            self.report.warn(given.key, message.format(type=VALUE_TYPES[given.value_type].knora_class))
            self._invalid.add(given.iri)
            return given
        prop = self._with_one_range(self._described(given, given.key))
        if prop.gui_element == "Slider":
            self.report.warn(prop.key, _("DSP has no slider, so Spinbox is written."))
            prop = replace(prop, gui_element="Spinbox")
        if prop.subject.startswith(KB):
            self.report.warn(prop.key, _("DSP allows no built-in class as a subject, so it is left out."))
            prop = replace(prop, subject="")
        root = _SUPER_OF_TYPE.get(prop.value_type, builtins.HAS_VALUE)
        allowed = _SUPERS - {builtins.HAS_VALUE}
        return replace(
            prop,
            parents=self._allowed(
                prop, prop.parents, allowed, builtins.HAS_LINK_TO if prop.range_classes else root
            ),
            range_classes=self._allowed(prop, prop.range_classes, _CLASSES, builtins.RESOURCE),
        )

    def _with_one_range(self, prop: PropertyDefinition) -> PropertyDefinition:
        if len(prop.range_classes) + len(prop.range_lists) < 2:
            return prop
        if not prop.range_classes:
            self.report.warn(prop.key, _("DSP allows one list, so all but the first are left out."))
            return replace(prop, range_lists=prop.range_lists[:1])
        hierarchy = self._hierarchy
        common = set(hierarchy.classes).intersection(
            *({iri, *hierarchy.ancestors(iri)} for iri in prop.range_classes)
        )
        nearest = max(sorted(common), key=lambda iri: len(hierarchy.ancestors(iri) & common))
        message = _('DSP allows one range, so this is written as a link to "{name}".')
        self.report.warn(prop.key, message.format(name=hierarchy.classes[nearest].key))
        return replace(
            prop,
            range_classes=(nearest,),
            range_lists=(),
            gui_element="Searchbox",
            gui_attributes=prop.gui_attributes if prop.gui_element == "Searchbox" else {},
        )

    def _allowed(
        self, entity: Entity, iris: tuple[str, ...], allowed: Collection[str], instead: str
    ) -> tuple[str, ...]:
        refused = [iri for iri in iris if iri.startswith(KB) and iri not in allowed and iri != instead]
        for iri in refused:
            message = _('DSP does not allow "{name}" here, so "{instead}" is written.')
            text = message.format(name=iri.removeprefix(KB), instead=instead.removeprefix(KB))
            self.report.warn(entity.key, text)
        return tuple(dict.fromkeys(instead if iri in refused else iri for iri in iris))

    def _user(self, user: UserDefinition) -> UserDefinition | None:
        if not user.email or not re.fullmatch(r"[A-Za-z0-9_.-]{4,50}", user.username):
            message = _(
                "DSP wants an e-mail address and a name of 4 to 50 plain letters or digits, "
                "so the user is left out."
            )
            self.report.warn(user.username, message)
            return None
        for _project, role in user.roles:
            if role == "curator":
                self.report.warn(user.username, _("DSP has no curators, so the user is written as a member."))
            elif role not in _ROLES:
                self.report.warn(user.username, _("DSP has no readers, so the role is left out."))
        if user.language not in _LANGUAGES:
            self.report.warn(
                user.username, _("DSP lacks the user's language, so the user is written without it.")
            )
        return replace(
            user,
            roles=tuple((project, _ROLES[role]) for project, role in user.roles if role in _ROLES),
            language=user.language if user.language in _LANGUAGES else "",
        )
