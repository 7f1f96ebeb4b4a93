"""Where the properties of eagle-i stand in a form."""

from collections.abc import Collection, Iterator, Mapping

from ontology.definition import PropertyDefinition
from ontology.formats.rdf.eagle_i.annotations import Annotations
from ontology.formats.rdf.owl.wording import main_label, sort_key
from ontology.texts import Texts

_BLOCKS = {
    "PrimaryProperty": "Main details",
    "SecondaryProperty": "Further details",
    "TertiaryProperty": "Background",
}


def places(
    properties: Collection[PropertyDefinition], annotations: Annotations, embedded: Collection[str]
) -> dict[str, tuple[int, Texts]]:
    """The order and the heading of each property that a form shows at once."""
    by_label = sorted(properties, key=lambda each: (sort_key(each.labels), each.iri))
    found: dict[str, tuple[int, Texts]] = {}
    for iri, heading in _in_order({each.iri: each for each in by_label}, annotations, embedded):
        found.setdefault(iri, (len(found) + 1, {"en": heading} if heading else {}))
    return found


def _in_order(
    properties: Mapping[str, PropertyDefinition], annotations: Annotations, embedded: Collection[str]
) -> Iterator[tuple[str, str]]:
    in_blocks = annotations.properties(*_BLOCKS)
    loose = {iri: each for iri, each in properties.items() if iri not in in_blocks}
    yield from ((iri, "") for iri, each in loose.items() if each.provider_link)
    yield from (
        (iri, "") for iri, each in loose.items() if main_label(each.labels).lower().endswith("description")
    )
    for group, heading in _BLOCKS.items():
        members = annotations.properties(group)
        yield from ((iri, heading) for iri in properties if iri in members)
    for iri, each in loose.items():
        if any(target in embedded for target in each.range_classes):
            yield iri, "Parts"
    contact = annotations.properties("ContactInformation")
    yield from ((iri, "Contact details") for iri in loose if iri in contact)
