"""Short ways to edit the letters model and to read the result."""

from dataclasses import replace

from ontology.checks import check
from ontology.editing.fields import field_of, set_field, varied
from ontology.hierarchy import Hierarchy
from tests.model import Builder

iri = Builder("0A01").iri


def sound(edit):
    """The model after the edit, which must pass the checks."""
    assert check(edit.after).errors == []
    return edit.after


def class_in(model, name):
    return Hierarchy(model).classes[iri(name)]


def property_in(model, name):
    return Hierarchy(model).properties[iri(name)]


def field_in(model, owner, name):
    return field_of(Hierarchy(model), iri(owner), iri(name))


def as_in(model, owner, name):
    """The property as that class has it."""
    return varied(Hierarchy(model), field_in(model, owner, name))


def with_limits(model, owner, name, **changes):
    return sound(set_field(model, iri(owner), replace(field_in(model, owner, name), **changes)))


def with_settings(model, owner, name, only_here=False, **changes):
    wanted = replace(as_in(model, owner, name), **changes)
    return sound(set_field(model, iri(owner), field_in(model, owner, name), wanted, only_here=only_here))


def order_in(model, owner):
    fields = sorted(Hierarchy(model).cardinalities(iri(owner)), key=lambda f: (f.order is None, f.order or 0))
    return [each.property.rpartition("#")[2] for each in fields]


def stated_in(model, owner):
    return {each.property.rpartition("#")[2] for each in class_in(model, owner).cardinalities}
