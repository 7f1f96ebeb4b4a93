"""The part of a form that says what a property holds: its type or ranges, its widget, and its attributes."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from ontology.builtins import RESOURCE
from ontology.definition import ProjectDefinition, PropertyDefinition
from ontology.editing import EditError
from ontology.editing.edits import label_of
from ontology.editing.names import require_label
from ontology.gui import GUI_ELEMENTS, AttributeDefinition, GuiError
from ontology.iris import XSD
from ontology.list_editing.outline import read_outline
from ontology.list_editing.pasting import paste
from ontology.list_editing.roots import add_list
from ontology.list_editing.tree import Tree
from ontology.list_editing.wording import ListEditError, Wording
from ontology.schema import Schema
from ontology.texts import Texts, reading_language
from ontology.values import VALUE_TYPES
from ontology.values.datatypes import allows_language, needs_language
from sweet.projects.words import ATTRIBUTES, KINDS, WIDGETS
from sweet.web.modeller import words
from sweet.web.modeller.drafts import Draft, Setting
from sweet.web.modeller.lookups import Picked

# A property holds its lists as ranges, so `hlist` is asked for there.
_ATTRIBUTES = {
    element.name: [each for each in element.attributes.values() if each.name != "hlist"]
    for element in GUI_ELEMENTS.values()
}


@dataclass(frozen=True)
class AttributeInput:
    name: str
    label: str
    value: str
    definition: AttributeDefinition
    choices: list[tuple[str, str]]


@dataclass(frozen=True)
class WidgetChoice:
    name: str
    label: str
    fits: bool
    inputs: list[AttributeInput]


def holding_settings(prop: PropertyDefinition) -> dict[str, Setting]:
    """Every widget's attributes are in the form, so that trying another widget loses none."""
    attributes = {
        f"{element}-{each.name}": prop.gui_attributes.get(each.name, "")
        if element == prop.gui_element
        else ""
        for element, definitions in _ATTRIBUTES.items()
        for each in definitions
    }
    return {
        **{name: getattr(prop, name) for name in ("labels", "comments", "name", "ontology")},
        **{
            name: getattr(prop, name) for name in ("range_classes", "range_lists", "private", "provider_link")
        },
        "type": words.kind_of(prop),
        "widget": prop.gui_element,
        "new_terms": "",
        "keep_rules": bool(prop.constraints or _language_rule(prop)),
        **attributes,
    }


def _language_rule(prop: PropertyDefinition) -> str:
    """What the datatype of a text says about its language."""
    kind = VALUE_TYPES.get(prop.value_type)
    if kind is None or not kind.has_language:
        return ""
    if needs_language(prop, kind):
        return _("With a language")
    if allows_language(prop, kind):
        return ""
    return _("Without a language, as {datatype}").format(datatype=prop.datatype.replace(XSD, "xsd:"))


def _elements_for(kind: str) -> list[str]:
    return [each for name in kind.split("+") for each in VALUE_TYPES[name].gui_elements]


class Holding:
    def __init__(self, schema: Schema, draft: Draft, start: PropertyDefinition) -> None:
        self._schema, self._draft, self._start = schema, draft, start
        self.classes = Picked(schema, draft, "range_classes", "classes")
        self.lists = Picked(schema, draft, "range_lists", "lists")
        # Only built-in properties hold files.
        self._offered = [kind for kind in KINDS if (kind == "file") == (start.value_type == "file")]
        self.kind = draft.text("type") if draft.text("type") in self._offered else words.kind_of(start)
        self.fitting = _elements_for(self.kind)
        self.widget = draft.text("widget") if draft.text("widget") in self.fitting else self.fitting[0]

    @property
    def kinds(self) -> list[tuple[str, str, str]]:
        """Each with its words and the widgets that fit it."""
        return [(kind, str(KINDS[kind]), " ".join(_elements_for(kind))) for kind in self._offered]

    @property
    def widgets(self) -> list[WidgetChoice]:
        return [
            WidgetChoice(name, str(WIDGETS.get(name, name)), name in self.fitting, self._inputs(name))
            for name in GUI_ELEMENTS
        ]

    @property
    def rules(self) -> str:
        """What an imported ontology asks of the values, beyond their type."""
        rules = [f"{words.RULES.get(key, key)}: {rule}" for key, rule in self._start.constraints.items()]
        return "; ".join(filter(None, [*rules, _language_rule(self._start)]))

    def _inputs(self, element: str) -> list[AttributeInput]:
        return [
            AttributeInput(
                name := f"{element}-{each.name}",
                str(ATTRIBUTES.get(each.name, each.name)),
                self._draft.text(name),
                each,
                [(choice, str(ATTRIBUTES.get(choice, choice))) for choice in each.choices],
            )
            for each in _ATTRIBUTES[element]
        ]

    def wanted(self, unlabelled: Texts | None = None) -> tuple[ProjectDefinition, PropertyDefinition]:
        """The property as the form has it, and the model, which has one more list if terms were typed."""
        draft, types, definition = self._draft, self.kind.split("+"), self._schema.definition
        keeps_datatype = draft.values["keep_rules"] or not _language_rule(self._start)
        prop = replace(
            self._start,
            datatype=self._start.datatype if keeps_datatype else "",
            labels=draft.texts("labels") or unlabelled or {},
            comments=draft.texts("comments"),
            value_type="" if "link" in types or "list" in types else self.kind,
            range_classes=(self.classes.iris() or (RESOURCE,)) if "link" in types else (),
            range_lists=self.lists.iris() if "list" in types else (),
            constraints=self._start.constraints if draft.values["keep_rules"] else {},
            gui_element=self.widget,
            gui_attributes=self._attributes(),
            **{name: draft.values[name] for name in ("name", "ontology", "private", "provider_link")},
        )
        if "list" in types and draft.text("new_terms"):
            definition, iri = _with_list(definition, prop, draft.as_typed("new_terms"))
            prop = replace(prop, range_lists=(*prop.range_lists, iri))
        if "list" in types and not prop.range_lists:
            raise EditError(_("Choose a list, or type the terms of a new one."), "range_lists")
        return definition, prop

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        for each in self._inputs(self.widget):
            value = each.value
            if each.definition.type == "percent" and value.isdigit():
                value += "%"
            try:
                if value:
                    each.definition.check(value)
                    attributes[each.definition.name] = value
                elif each.definition.required:
                    raise GuiError(_('This widget needs "{name}".').format(name=each.label))
            except GuiError as error:
                message = str(error).replace(f'"{each.definition.name}"', f'"{each.label}"', 1)
                raise EditError(message, "attributes") from None
        return attributes


def _with_list(
    definition: ProjectDefinition, prop: PropertyDefinition, terms: str
) -> tuple[ProjectDefinition, str]:
    """The model with a list of these terms, which is named after the property, and that list's IRI."""
    require_label(prop)
    outline = read_outline(terms, reading_language())
    if outline.faults:
        raise EditError(" ".join(map(str, outline.faults[:3])), "new_terms")
    try:
        made = add_list(definition, Wording(reading_language(), label_of(prop)))
        iri = made.subjects[0]
        return paste(Tree.of(made.after, iri), iri, outline.items)[0].after, iri
    except ListEditError as error:
        raise EditError(str(error), "new_terms") from None
