"""A formatted text as a TEI document."""

from collections.abc import Iterator
from itertools import chain

from django.utils.translation import gettext as _

import standoff
from ontology.values.richtext import RichText
from sweet.resources.errors import NotFoundError
from sweet.resources.models import Value
from sweet.resources.queries import Record


def tei_of(record: Record, uuid: str) -> str:
    value = next((each for each in _values(record) if (each.uuid, each.type) == (uuid, RichText.name)), None)
    if value is None:
        raise NotFoundError(_("The record has no formatted text with this UUID."))
    iris = {target.id: target.iri for target in record.context.targets.values()}
    text = standoff.retarget(standoff.Text.from_json(value.data), iris)
    return standoff.to_tei(text, record.resource.label)


def _values(record: Record) -> Iterator[Value]:
    return chain(*record.values.values(), record.strays, *map(_values, record.embedded.values()))
