"""What a property takes: literals of one kind, or records and terms."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ontology.builtins import RESOURCE
from ontology.formats.rdf.datatypes import TEXT, Kind
from ontology.formats.rdf.naming import label_from
from ontology.iris import XSD

_FEW_TERMS = 30
_LONG_TEXT = re.compile(
    r"\b(description|abstract|summary|overview|notes?|comments?|remarks?|biography|history|definition"
    r"|body|content|instructions|transcript|transcription|address|sequence)$",
    re.IGNORECASE,
)
# Of two types that a property may take, the one whose values can stand for both.
_WIDER = {
    frozenset({"integer", "decimal"}): Kind("decimal", "SimpleText"),
    frozenset({"date", "time"}): Kind("date", "Date"),
}


@dataclass(frozen=True)
class Content:
    kind: Kind | None = None
    classes: tuple[str, ...] = ()
    lists: tuple[str, ...] = ()
    datatype: str = ""
    """Of the literals that the terms of the lists stand for."""

    @property
    def is_open(self) -> bool:
        """Whether it says nothing but that values are records, or are literals."""
        return self in (ANY_RECORD, ANY_TEXT)

    def parts(self, iri: str, label: str, terms: int) -> dict[str, Any]:
        """The parts of a `PropertyDefinition`. `terms` counts those of its lists."""
        kind = self.kind
        if kind is None:
            element = "Searchbox" if self.classes else "Pulldown" if 0 < terms <= _FEW_TERMS else "List"
            kind = Kind("", element, self.datatype)
        elif _is_prose(kind) and any(_LONG_TEXT.search(each) for each in (label, label_from(iri))):
            kind = replace(kind, gui_element="Textarea")
        return {
            "value_type": kind.value_type,
            "range_classes": self.classes,
            "range_lists": self.lists,
            "gui_element": kind.gui_element,
            "datatype": kind.datatype,
            "constraints": dict(kind.constraints),
        }


ANY_RECORD = Content(classes=(RESOURCE,))
ANY_TEXT = Content(TEXT)


def either(kinds: Sequence[Kind]) -> Kind:
    """The kind in which a value of any of these can be given."""
    if all(each == kinds[0] for each in kinds):
        return kinds[0]
    types = frozenset(each.value_type for each in kinds)
    if len(types) == 1:
        datatypes = {each.datatype for each in kinds}
        return Kind(kinds[0].value_type, kinds[0].gui_element, datatypes.pop() if len(datatypes) == 1 else "")
    return _WIDER.get(types, TEXT)


def both(wide: Kind, narrow: Kind) -> Kind:
    """The second kind, held to the limits of the first as well."""
    if narrow == TEXT:
        return wide
    if wide.value_type != narrow.value_type:
        return narrow
    datatype = narrow.datatype or wide.datatype
    return replace(narrow, datatype=datatype, constraints={**wide.constraints, **narrow.constraints})


def _is_prose(kind: Kind) -> bool:
    spelt_so = kind.datatype.startswith(XSD) and kind.datatype != XSD + "string"
    return kind.value_type == "text" and not spelt_so and "pattern" not in kind.constraints
