"""Short ways to edit the definition of a cast's project, and to see what its records hold afterwards."""

from dataclasses import replace

from ontology.builtins import SPELT_CARDINALITIES
from ontology.checks.properties import fitting_elements
from ontology.definition import CardinalityDefinition, NodeDefinition
from ontology.iris import list_node_iri
from ontology.values import VALUE_TYPES
from sweet.projects.remodel import Change, apply_change, assess_change
from sweet.resources.queries import read_record
from tests.model import Builder


class Edit:
    """Each method gives a further edit, so that they can be chained."""

    def __init__(self, cast):
        self.cast, self.b = cast, Builder(cast.project.shortcode)
        self.after, self.version = cast.admin.schema.definition, cast.project.model_version
        self.renamed, self.merged = {}, {}

    def change(self, summary="Changed the model.", **more):
        parts = {"renamed": self.renamed, "merged": self.merged, "base_version": self.version, **more}
        return Change(summary=summary, after=self.after, **parts)

    def assess(self):
        return assess_change(self.cast.admin, self.change())

    def apply(self, summary="Changed the model.", **more):
        return apply_change(self.cast.admin, self.change(summary), **more)

    def settings(self, **attributes):
        self.after = replace(self.after, **attributes)
        return self

    def _each(self, kind, name, edit):
        parts = (edit(each) if name in (each.name, None) else each for each in getattr(self.after, kind))
        return self.settings(**{kind: tuple(each for each in parts if each)})

    def prop(self, name, /, **attributes):
        return self._each("properties", name, lambda each: replace(each, **attributes))

    def cls(self, name, /, **attributes):
        return self._each("classes", name, lambda each: replace(each, **attributes))

    def retype(self, name, value_type="", terms=""):
        def edit(prop):
            lists = (self.node(terms, ""),) if terms else ()
            prop = replace(
                prop, value_type=value_type, range_lists=lists, range_classes=(), gui_attributes={}
            )
            return replace(
                prop, gui_element=fitting_elements(prop)[0], parents=self.b.value("", "", "").parents
            )

        return self._each("properties", name, edit)

    def field(self, class_name, name, spelt):
        """With None, the field goes."""

        def edit(owner):
            kept = tuple(each for each in owner.cardinalities if each.property != self.b.iri(name))
            if spelt:
                low, high = SPELT_CARDINALITIES.get(spelt, spelt)
                kept += (CardinalityDefinition(property=self.b.iri(name), min=low, max=high),)
            return replace(owner, cardinalities=kept)

        return self._each("classes", class_name, edit)

    def without_property(self, name):
        return self.field(None, name, None)._each("properties", name, lambda each: None)

    def without_class(self, name):
        return self._each("classes", name, lambda each: None)

    def rename_property(self, name, new):
        old_iri, iri = self.b.iri(name), self.b.iri(new)
        self.renamed[old_iri] = iri

        def edit(owner):
            fields = (replace(c, property=iri) if c.property == old_iri else c for c in owner.cardinalities)
            return replace(owner, cardinalities=tuple(fields))

        return self.prop(name, name=new, iri=iri)._each("classes", None, edit)

    def node(self, list_name, name):
        return list_node_iri(self.b.code, list_name, name)

    def term(self, list_name, name, /, **attributes):
        """With no attributes, the term goes."""
        iri = self.node(list_name, name)
        new = attributes.get("iri", iri) if attributes else None
        if new not in (iri, None):
            self.renamed[iri] = new

        def parent(node):
            return replace(
                node, children=tuple(filter(None, (new if c == iri else c for c in node.children)))
            )

        def edit(root):
            nodes = [replace(n, **attributes) if n.iri == iri else parent(n) for n in root.nodes]
            return replace(parent(root), nodes=tuple(n for n in nodes if new or n.iri != iri))

        return self._each("lists", list_name, edit)

    def merge(self, list_name, gone, kept):
        self.merged[self.node(list_name, gone)] = self.node(list_name, kept)
        return self.term(list_name, gone)

    def add_term(self, list_name, name):
        new = NodeDefinition(iri=self.node(list_name, name), name=name, labels={"en": name.capitalize()})
        return self._each(
            "lists", list_name, lambda r: replace(r, children=(*r.children, new.iri), nodes=(*r.nodes, new))
        )


def held(cast, resource):
    """The record's values as a member reads them, by field; the stray ones are under "stray"."""
    resource.refresh_from_db()
    record = read_record(cast.reader, resource)
    groups = {field.prop.definition.name: values for field, values in record.values.items()}
    return {
        name: [VALUE_TYPES[each.type].display(each.data, record.context) for each in values]
        for name, values in (groups | {"stray": record.strays}).items()
        if values and name != "title"
    }


def told(impact):
    """For each kind of effect, the number of records outside the bin."""
    return {each.kind.value: each.count for each in impact.effects}
