"""The limits that a property sets on newly typed values: by its widget, its datatype and its constraints."""

from decimal import Decimal, InvalidOperation

from django.utils.translation import gettext as _

from ontology.constraints import constraint_fault
from ontology.definition import PropertyDefinition
from ontology.values import VALUE_TYPES, Context, Data
from ontology.values.datatypes import datatype_fault

_NUMBERS = ("integer", "decimal")
_TYPED_AS_STORED = ("text", "uri", *_NUMBERS)


def attribute_fault(prop: PropertyDefinition, value_type_name: str, data: Data) -> str | None:
    """What keeps a value from being typed into the property's field, if anything does."""
    value_type = VALUE_TYPES[value_type_name]
    fault = datatype_fault(prop, value_type, data) if prop.datatype else None
    fault = fault or (constraint_fault(prop, value_type, data) if prop.constraints else None)
    if fault or value_type_name not in _TYPED_AS_STORED:
        return fault
    text = str(value_type.canonical(data, Context()))
    if (prop.gui_element or value_type.gui_elements[0]) == "SimpleText" and (
        fault := _line_fault(prop, text)
    ):
        return fault
    return _range_fault(prop, Decimal(text)) if value_type_name in _NUMBERS else None


def _line_fault(prop: PropertyDefinition, text: str) -> str | None:
    if "\n" in text:
        return _("This field takes a single line. Remove the line breaks.")
    limit = _attribute(prop, "maxlength")
    if limit is not None and 0 < limit < len(text):
        return _("This has {length} characters. The field takes at most {limit}.").format(
            length=len(text), limit=limit
        )
    return None


def _range_fault(prop: PropertyDefinition, number: Decimal) -> str | None:
    low, high = _attribute(prop, "min"), _attribute(prop, "max")
    # Project files write max=-1 for no maximum. It is a real one only above a lower minimum.
    if high == -1 and (low is None or low >= -1):
        high = None
    if low is not None and number < low:
        return _("Give a number that is at least {min}.").format(min=low)
    if high is not None and number > high:
        return _("Give a number that is at most {max}.").format(max=high)
    return None


def _attribute(prop: PropertyDefinition, name: str) -> Decimal | None:
    try:
        number = Decimal(prop.gui_attributes[name])
    except (KeyError, InvalidOperation):
        return None
    return number if number.is_finite() else None
