"""A selection of records as CSV or XLSX, as one reader may see them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from django.db.models import Count, Q, QuerySet, Sum, TextField
from django.db.models.functions import Cast, Length
from django.utils.translation import get_language, override
from django.utils.translation import gettext as _

from ontology.schema import Field, by_label
from ontology.texts import reading_in, reading_language
from sweet.exchange.sheets.headings import field_heading, help_rows, own_heading
from sweet.exchange.sheets.names import CREDIT, Names, Own, heading_for, takes_file, takes_language
from sweet.exchange.sheets.notation import joined, parts_of
from sweet.exchange.sheets.spelling import Slot, Speller
from sweet.exchange.sheets.tables.csv_writer import csv_chunks
from sweet.exchange.sheets.tables.output import Heading, Number
from sweet.exchange.sheets.tables.xlsx_writer import xlsx_chunks
from sweet.resources.models import Resource, Value
from sweet.resources.queries import Record, Selection, read_records, select
from workflow.access import Access

_BATCH = 300
_LONGEST_DROP_DOWN = 2_000
# A value's JSON is at least a tenth of its spelling, except where that is a label: a link's or a term's.
_LONG_JSON, _MANY_VALUES = 2_500, 15


def write_csv(access: Access, selection: Selection) -> Iterator[bytes]:
    def chunks() -> Iterator[bytes]:
        sheet = _Sheet(access, selection, 0)
        yield from csv_chunks(sheet.headings, sheet.rows())

    return _in_this_language(chunks())


def write_xlsx(access: Access, selection: Selection) -> Iterator[bytes]:
    def chunks() -> Iterator[bytes]:
        sheet = _Sheet(access, selection, _LONGEST_DROP_DOWN)
        title = selection.resource_class.label if selection.resource_class else _("Records")
        yield from xlsx_chunks(title, sheet.headings, sheet.rows(), help_rows(sheet.headings))

    return _in_this_language(chunks())


def _in_this_language(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """A response is streamed after its view has returned, and with it the reader's language."""
    messages, labels = get_language(), reading_language()

    def resumed() -> bytes | None:
        with override(messages), reading_in(labels):
            return next(chunks, None)

    return (chunk for chunk in iter(resumed, None) if chunk)


class _Sheet:
    def __init__(self, access: Access, selection: Selection, longest_list: int) -> None:
        self._longest_list = longest_list
        self._access, schema = access, access.schema
        self._speller = Speller(schema)
        self._resources = select(access, selection)
        present = self._resources.order_by().values_list("resource_class", flat=True).distinct()
        chosen = [selection.resource_class] if selection.resource_class else []
        classes = dict.fromkeys([*chosen, *by_label(schema.classes_by_id[pk] for pk in present)])
        self._names = Names(classes)
        fields = [
            field
            for field in self._names.fields.values()
            if access.is_member or not field.prop.definition.private
        ]
        own = [Own.ID, Own.LABEL, Own.CLASS]
        last = list(CREDIT) if any(map(takes_file, fields)) else []
        last += [Own.RESTRICTED, Own.STATE, Own.VERSION] if access.is_member else []
        self._parts = self._long_slots()
        self._slots: list[Slot] = [(each, "") for each in own]
        self.headings: list[Heading] = [own_heading(schema, each) for each in own]
        languages = self._languages(fields)
        for field in fields:
            for language in sorted(languages[field.prop.id] or {""}):
                self._add(field, language)
        self._slots += [(each, "") for each in last]
        self.headings += [own_heading(schema, each) for each in last]

    def rows(self) -> Iterator[list[str]]:
        numeric = {key for key, field in self._names.fields.items() if _is_numeric(field)}
        for record in self._records(self._resources):
            spelt = self._speller.slots(record)
            cells = {
                slot: Number(values[0]) if slot[0] in numeric and len(values) == 1 else joined(values)
                for slot, values in spelt.items()
            }
            cells |= {(own, ""): text for own, text in _facts(record).items()}
            row: list[str] = []
            for slot in self._slots:
                text, count = cells.get(slot, ""), self._parts.get(slot, 1)
                if count == 1:
                    row.append(text)
                else:
                    parts = [*parts_of(text), *[""] * count]
                    row += [*parts[: count - 1], "".join(parts[count - 1 :])]
            yield row

    def _add(self, field: Field, language: str) -> None:
        name, slot = self._names.name_of(field), (field.prop.key, language)
        self._slots.append(slot)
        self.headings.append(
            field_heading(
                self._access.schema, self._speller, field, heading_for(name, language), self._longest_list
            )
        )
        rest = _("The rest of what is too long for the cell before it.")
        for part in range(2, self._parts.get(slot, 1) + 1):
            self.headings.append(Heading(heading_for(name, language, part), help=rest))

    def _values(self) -> QuerySet[Value]:
        values = Value.objects.filter(resource__in=self._resources.order_by().values("pk"))
        return values if self._access.is_member else values.filter(private=False)

    def _languages(self, fields: list[Field]) -> dict[int, set[str]]:
        texts = [field.prop.id for field in fields if takes_language(field)]
        found = defaultdict(set)
        for prop, language in (
            self._values().filter(property__in=texts).values_list("property", "language").distinct()
        ):
            found[prop].add(language)
        return found

    def _long_slots(self) -> dict[Slot, int]:
        """How many cells the longest texts need. The database names the few records that could have any."""
        size = Length(Cast("data", TextField()))
        long = (
            self._values()
            .values("resource", "property")
            .annotate(size=Sum(size), count=Count("pk"))
            .filter(Q(size__gt=_LONG_JSON) | Q(count__gt=_MANY_VALUES))
        )
        suspects = Q(pk__in=long.values("resource"))
        if self._access.schema.has_embedded:
            holders = Resource.objects.filter(project=self._access.project, parent__isnull=False)
            suspects |= Q(pk__in=holders.values("parent"))
        parts: dict[Slot, int] = {}
        for record in self._records(self._resources.filter(suspects).order_by()):
            for slot, values in self._speller.slots(record).items():
                if slot[0] not in CREDIT:
                    parts[slot] = max(parts.get(slot, 1), len(parts_of(joined(values))))
        return parts

    def _records(self, resources: QuerySet[Resource]) -> Iterator[Record]:
        waiting = resources.iterator(chunk_size=_BATCH)
        while batch := list(islice(waiting, _BATCH)):
            yield from read_records(self._access, batch)


def _is_numeric(field: Field) -> bool:
    return field.prop.definition.value_type in ("integer", "decimal")


def _facts(record: Record) -> dict[Own, str]:
    resource = record.resource
    return {
        Own.ID: resource.uid,
        Own.LABEL: resource.label,
        Own.CLASS: record.resource_class.key,
        Own.RESTRICTED: "true" if resource.restricted else "false",
        Own.STATE: record.state.label,
        Own.VERSION: Number(resource.version),
    }
