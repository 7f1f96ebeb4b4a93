"""What shapes do not say, or say in their own way: the order of fields, and which types are primary."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal

from ontology.checks import limits
from ontology.definition import PropertyDefinition
from ontology.formats.rdf.naming import label_from
from ontology.formats.rdf.shacl.demands import Demand
from ontology.texts import fold

_FEW_CLASSES = 8
_MANY_FIELDS = 5
_MANY_USERS = 3
_LONG_FORM = 12
_NAMING = re.compile(r"(?i)\b(title|name|label)$")

Form = Sequence[tuple[Demand, PropertyDefinition]]


def orders(demands: Iterable[Demand]) -> Mapping[tuple[Decimal, str, Decimal] | None, int]:
    """A whole number for each position. Whole numbers outside groups stay as they are."""
    positions = sorted({each.position for each in demands if each.position})
    if all(
        not group and 0 <= order <= limits.NUMBER and order == int(order) for _n, group, order in positions
    ):
        return {position: int(position[2]) for position in positions}
    return {position: rank for rank, position in enumerate(positions)}


def arranged(form: Form) -> Form:
    """For fields without an order: the name, then what is required. The rest of a long form is sorted."""

    def place(field: tuple[Demand, PropertyDefinition]) -> tuple[bool, bool, str]:
        demand, prop = field
        label = prop.labels.get("en") or next(iter(prop.labels.values()))
        is_sorted = len(form) > _LONG_FORM and not demand.position
        return not _is_naming(prop), not demand.min, fold(label) if is_sorted else ""

    return sorted(form, key=place)


def primary_classes(forms: Mapping[str, Form], candidates: Collection[str]) -> set[str]:
    """In a large model, a class with few fields that others link to is a detail of theirs, unless many do."""
    with_fields = {iri for iri in candidates if forms[iri]}
    if len(with_fields) <= _FEW_CLASSES:
        return with_fields or set(candidates)
    users = Counter(
        target
        for iri in with_fields
        for target in {each for _demand, prop in forms[iri] for each in prop.range_classes} - {iri}
    )
    return {
        iri for iri in with_fields if len(forms[iri]) >= _MANY_FIELDS or _stands_alone(forms[iri], users[iri])
    }


def _stands_alone(form: Form, users: int) -> bool:
    return not users or (users >= _MANY_USERS and any(_is_naming(prop) for _demand, prop in form))


def is_part(form: Form) -> bool:
    """Whether a detail is typed within its record: it has no name, and says nothing without values."""
    return not any(_is_naming(prop) for _demand, prop in form) and any(
        demand.min or prop.value_type in ("date", "time") for demand, prop in form
    )


def _is_naming(prop: PropertyDefinition) -> bool:
    return prop.value_type == "text" and bool(_NAMING.search(label_from(prop.iri)))
