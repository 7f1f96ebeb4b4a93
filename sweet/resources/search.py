"""The word index. Text is folded and split here, so SQLite and PostgreSQL find the same."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import QuerySet
from django.db.models.expressions import RawSQL

from ontology.schema import Schema
from ontology.texts import fold, natural_key
from ontology.values import Context
from standoff.characters import clean_text
from sweet.resources.content import Content
from sweet.resources.former import recall_former
from sweet.resources.models import Resource, SearchEntry
from sweet.resources.models.records import MAX_LABEL

MAX_QUERY_WORDS = 30
_MAX_WORD = 60
_WINDOW = 10
# PostgreSQL refuses a document of more than 1 MB, positions included.
_MAX_INDEXED_BYTES = 200_000

# Scripts that put no spaces between words are indexed by character.
_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\U00020000-\U0003ffff"
_COLUMNS = {"A": "label_words", "B": "public_words", "C": "private_words"}


def sort_key(label: str) -> str:
    """The start of the label's place in the alphabet, short enough for an index."""
    return natural_key(label)[:200]


def words(text: str) -> list[str]:
    return [word[:_MAX_WORD] for word in _word_pattern().findall(fold(text).replace("_", " "))]


def entry_words(schema: Schema, content: Content) -> tuple[str, str, str]:
    """Of the label, of what is public and of what is private."""
    context = Context(recall_former(schema).lists)
    public: list[str] = []
    private = [content.note, content.curator_note]
    for value, hidden in content.walk():
        text = value.inner.label if value.inner else value.value_type.search_text(value.data, context)
        (private if hidden else public).extend((text, value.comment))
    return _indexed([content.label]), _indexed(public), _indexed(private)


def index_resource(schema: Schema, resource: Resource, content: Content) -> None:
    label, public, private = entry_words(schema, content)
    entry = SearchEntry(resource=resource, label_words=label, public_words=public, private_words=private)
    SearchEntry.objects.bulk_create(
        [entry], update_conflicts=True, unique_fields=["resource"], update_fields=list(_COLUMNS.values())
    )


def distinct_words(query: str) -> list[str]:
    """The words that a query asks for. All else in it is punctuation, never an operator."""
    return list(dict.fromkeys(words(clean_text(query))))[:MAX_QUERY_WORDS]


def word_spans(text: str) -> Iterator[tuple[int, int]]:
    """Where the words stand in a text that has not been folded."""
    return (match.span() for match in _word_pattern().finditer(text.replace("_", " ")))


def matching(
    resources: QuerySet[Resource], query: str, *, members: bool, labels_only: bool = False
) -> QuerySet[Resource]:
    """Those with a word that starts with each word of the query. Only members find private words."""
    asked = Words.of(query, members=members)
    if not asked.wanted:
        # No label is longer, and SQLite refuses a very long pattern.
        return resources.filter(label__contains=clean_text(query).strip()[: MAX_LABEL + 1])
    return resources.filter(pk__in=(asked.in_labels() if labels_only else asked).subquery())


@dataclass(frozen=True)
class Words:
    """A question to the index. `weights` names the columns to look in."""

    wanted: list[str]
    weights: str

    @classmethod
    def of(cls, query: str, *, members: bool) -> "Words":
        return cls(distinct_words(query), "ABC" if members else "AB")

    def in_labels(self) -> "Words":
        return replace(self, weights="A")

    def subquery(self) -> RawSQL:
        key, source, expression = self._source()
        return RawSQL(f"SELECT {key} {source}", [expression])

    def newest(self, scope: QuerySet[Resource], limit: int, skip: int = 0) -> dict[int, str]:
        """The keys and label words of matches within `scope`. The search stops at the limit."""
        key, source, expression = self._source()
        try:
            within, parameters = (
                scope.filter(pk=RawSQL(key, [])).order_by().values("pk").query.sql_with_params()
            )
        except EmptyResultSet:
            return {}

        def found(order: str, condition: str = "") -> dict[int, str]:
            matches = f"SELECT {key}, label_words {source} AND EXISTS ({within}){condition}"
            sql = f"{matches} ORDER BY {order} DESC LIMIT %s OFFSET %s"
            return dict(_rows(sql, [expression, *parameters, limit, skip]))

        if connection.vendor != "postgresql":
            return found(key)
        # PostgreSQL cannot tell a rare prefix from a common one, and would read every entry backwards for it.
        # A common one fills the limit from the latest entries. For the rest, "+ 0" leaves it only the index.
        latest = f"(SELECT max(resource_id) FROM resources_searchentry) - {_WINDOW * (limit + skip):d}"
        common = found(key, f" AND {key} > {latest}")
        return common if len(common) == limit else found(f"{key} + 0")

    def whole_in(self, pks: Collection[int]) -> set[int]:
        """Which of these records have each word as it is, and not only a longer one."""
        if not pks:
            return set()
        key, source, expression = self._source(whole=True)
        listed = ", ".join(f"{pk:d}" for pk in pks)
        return {pk for (pk,) in _rows(f"SELECT {key} {source} AND {key} IN ({listed})", [expression])}

    def _source(self, *, whole: bool = False) -> tuple[str, str, str]:
        """The column with the record's key, the FROM and WHERE clauses, and their one parameter."""
        star = "" if whole else "*"
        if connection.vendor == "postgresql":
            # Labels have an index of their own.
            document, weights = (
                ("to_tsvector('simple', label_words)", "")
                if self.weights == "A"
                else ("document", self.weights)
            )
            return (
                "resources_searchentry.resource_id",
                f"FROM resources_searchentry WHERE {document} @@ to_tsquery('simple', %s)",
                " & ".join(f"'{word}':{star}{weights}" for word in self.wanted),
            )
        columns = " ".join(_COLUMNS[weight] for weight in self.weights)
        return (
            "resources_searchindex.rowid",
            "FROM resources_searchindex WHERE resources_searchindex MATCH %s",
            f"{{{columns}}}: (" + " ".join(f'"{word}"{star}' for word in self.wanted) + ")",
        )


def _rows(sql: str, parameters: list[Any]) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall())


def _indexed(texts: Iterable[str]) -> str:
    joined = " ".join(dict.fromkeys(words(" ".join(texts))))
    return joined.encode()[:_MAX_INDEXED_BYTES].decode(errors="ignore")


@cache
def _word_pattern() -> re.Pattern[str]:
    """`\\w` leaves out combining marks, which would cut the words of Indic scripts to pieces."""
    marks = "".join(c for c in map(chr, range(0x300, 0x2000)) if unicodedata.category(c).startswith("M"))
    return re.compile(rf"[{_UNSPACED}]|(?:[^\W{_UNSPACED}]|[{marks}])+")
