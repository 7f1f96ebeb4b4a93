"""What a plain ontology does not say: its main types, and the fields that a form should show at once."""

import re
from collections.abc import Collection, Mapping, Sequence
from math import log1p

from ontology.formats.rdf.graph import local_name
from ontology.formats.rdf.owl.taxonomy import Taxonomy

PRIMARY_TYPES = 12
SHOWN_FIELDS = 12
_FEW_OWN_FIELDS = 8
_FEW_SUBTYPES = 2
_UPPER_ONTOLOGY = re.compile(r"/obo/BFO_|ifomis\.org/bfo|/dul/DUL\.owl")
_FAMILIAR_TYPES = (
    *("person", "organization", "organisation", "group", "place", "event", "project", "product"),
    *("document", "creativework", "work", "book", "article", "bibliographicresource", "dataset"),
    *("record", "recordset", "collection", "humanmadeobject", "manmadeobject"),
)
_GENERAL_FIELDS = ("title", "name", "creator", "date", "description")
"""These suit any record, and show even if they have no domain."""
# In the order of a form.
_FAMILIAR_FIELDS = (
    *(
        "title",
        "name",
        "givenname",
        "familyname",
        "isidentifiedby",
        "identifier",
        "type",
        "creator",
        "author",
    ),
    *("date", "timespan", "datepublished", "startdate", "enddate", "birthdate", "deathdate"),
    *("beginofthebegin", "endoftheend", "location"),
    *("address", "email", "mbox", "homepage", "url", "description", "abstract", "overview", "note"),
)


def primary_types(
    taxonomy: Taxonomy, types: Sequence[str], fields: Mapping[str, int], links: Mapping[str, int]
) -> set[str]:
    """All types if they are few. Else those with many fields, links and subtypes, or a familiar name."""
    if len(types) <= PRIMARY_TYPES:
        return set(types)

    def weight(iri: str) -> float:
        own, incoming = fields.get(iri, 0), links.get(iri, 0)
        return 2 * log1p(own) + log1p(incoming) + log1p(len(taxonomy.below(iri)) - 1) / 2

    weights = {
        iri: weight(iri) for iri in types if is_familiar(iri) or not is_general(taxonomy, iri, len(types))
    }
    by_weight = sorted(weights, key=weights.__getitem__)
    familiar = set({_bare(iri): iri for iri in by_weight if is_familiar(iri)}.values())
    weights |= {iri: weights[iri] + 8 for iri in familiar}

    def is_telling(iri: str) -> bool:
        """ "Agent" says nothing beside "Person" and "Organization", and nor does a subtype with no use."""
        is_used = iri in fields or iri in links or not taxonomy.parents.get(iri)
        return iri in familiar or (is_used and len(familiar & taxonomy.below(iri)) < 2)

    ranked = sorted(filter(is_telling, weights), key=lambda iri: (-weights[iri], iri))
    return set(ranked[:PRIMARY_TYPES] or types[:PRIMARY_TYPES])


def is_familiar(iri: str) -> bool:
    """Whether a class has a name such as "Person" or "Place", of which people keep records."""
    return _bare(iri) in _FAMILIAR_TYPES


def is_general(taxonomy: Taxonomy, iri: str, types: int) -> bool:
    """Whether a class is one of those from which a large ontology derives nearly everything."""
    below = len(taxonomy.below(iri))
    return is_upper(iri) or (below > PRIMARY_TYPES and below > types / 4)


def is_upper(iri: str) -> bool:
    """Whether a class is of an upper ontology, such as BFO's "continuant"."""
    return _UPPER_ONTOLOGY.search(iri) is not None


def shown_fields(
    own: Sequence[str],
    *,
    required: Collection[str],
    restricted: Collection[str],
    anywhere: Collection[str],
    typed: Collection[str],
    room: int,
    subtypes: int,
) -> list[str]:
    """Those of a class's own fields that get an order.

    `anywhere` are the properties with no domain, and `typed` those that take literals. An order is inherited,
    so a class with many subtypes shows only what is required, restricted or familiar.
    """
    by_name = {
        name: each
        for each in reversed(own)
        if (name := _bare(each)) in _GENERAL_FIELDS or each not in anywhere
    }
    familiar = [by_name[name] for name in _FAMILIAR_FIELDS if name in by_name]
    specific = [each for each in own if each not in anywhere]
    further = [each for each in own if each in restricted]
    if subtypes <= _FEW_SUBTYPES:
        few = specific if len(specific) <= _FEW_OWN_FIELDS else [each for each in specific if each in typed]
        further += few if len(few) <= _FEW_OWN_FIELDS else []
    fitting = set(list(dict.fromkeys([*familiar, *further]))[: max(room, 0)]).union(required)
    in_order = dict.fromkeys([*familiar, *(each for each in own if each in required), *further])
    return [each for each in in_order if each in fitting]


def _bare(iri: str) -> str:
    """A name without its spelling: "P3_has_note" and "hasNote" are both "note"."""
    name = re.sub(r"^[A-Z]{1,2}[0-9]+[a-z]?_", "", local_name(iri))
    return re.sub("[^a-z]", "", re.sub("^has(?=[A-Z_])", "", name).lower())
