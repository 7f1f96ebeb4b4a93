"""One page of the records that are tied to a record in one way."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from django.core.paginator import Paginator
from django.http import QueryDict
from django.utils.text import Truncator

from ontology.derived import fields_under
from ontology.values import VALUE_TYPES
from sweet.resources.models import Value
from sweet.resources.queries import Record, read_records
from sweet.resources.queries.ties import Tie, tied_to
from workflow.access import Access

T = TypeVar("T")
_GIST_LENGTH = 200


@dataclass(frozen=True)
class Listing(Generic[T]):
    """`name` is the section's id, and the parameter that holds its page number."""

    tie: Tie
    name: str
    items: Sequence[T]
    count: int
    first: int
    last: int
    previous_url: str
    next_url: str

    def __bool__(self) -> bool:
        return self.count > 0


@dataclass(frozen=True)
class Section:
    tie: Tie
    name: str
    size: int

    def listing(
        self, access: Access, record: Record, wanted: QueryDict, show: Callable[[Record], T]
    ) -> Listing[T]:
        page = Paginator(tied_to(access, record.resource, self.tie), self.size).get_page(
            wanted.get(self.name)
        )
        return Listing(
            self.tie,
            self.name,
            [show(each) for each in read_records(access, list(page))],
            page.paginator.count,
            page.start_index(),
            page.end_index(),
            self._url(wanted, page.number - 1) if page.has_previous() else "",
            self._url(wanted, page.number + 1) if page.has_next() else "",
        )

    def _url(self, wanted: QueryDict, number: int) -> str:
        query = wanted.copy()
        query[self.name] = str(number)
        return f"?{query.urlencode()}#{self.name}"


def values_under(record: Record, *property_names: str) -> Iterator[Value]:
    """The record's values of these built-in properties, and of those that derive from them."""
    for name in property_names:
        for field in fields_under(record.resource_class, name):
            yield from record.values.get(field, ())


def gist(record: Record, values: Iterator[Value]) -> str:
    """The start of the first of these values, as plain text."""
    texts = (VALUE_TYPES[value.type].display(value.data, record.context) for value in values)
    return Truncator(next((text for text in texts if text != record.resource.label), "")).chars(_GIST_LENGTH)
