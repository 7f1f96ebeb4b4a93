"""The word index. Text is folded and split here, so SQLite and PostgreSQL find the same."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from django.db import connection
from django.db.models import QuerySet
from django.db.models.expressions import RawSQL

from ontology.schema import Schema
from ontology.texts import fold
from ontology.values import Context
from standoff.characters import clean_text
from sweet.resources.content import Content
from sweet.resources.models import Resource, SearchEntry
from sweet.resources.models.records import MAX_LABEL

MAX_QUERY_WORDS = 30
_MAX_WORD = 60
# PostgreSQL refuses a document of more than 1 MB, positions included.
_MAX_INDEXED_BYTES = 200_000

# Scripts that put no spaces between words are indexed by character.
_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\U00020000-\U0003ffff"
_COLUMNS = {"A": "label_words", "B": "public_words", "C": "private_words"}


def sort_key(label: str) -> str:
    """Sorts as people expect: by letter whatever its case or accent, and "Page 2" before "Page 10"."""
    folded = re.sub(r"^\W+(?=\w)", "", fold(label))
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(10), folded)[:200]


def words(text: str) -> list[str]:
    return [word[:_MAX_WORD] for word in _word_pattern().findall(fold(text).replace("_", " "))]


def index_resource(schema: Schema, resource: Resource, content: Content) -> None:
    context = Context(schema.lists)
    public: list[str] = []
    private = [content.note, content.curator_note]
    for value, hidden in content.walk():
        text = value.inner.label if value.inner else value.value_type.search_text(value.data, context)
        (private if hidden else public).extend((text, value.comment))
    entry = SearchEntry(
        resource=resource,
        label_words=_distinct_words([content.label]),
        public_words=_distinct_words(public),
        private_words=_distinct_words(private),
    )
    SearchEntry.objects.bulk_create(
        [entry], update_conflicts=True, unique_fields=["resource"], update_fields=list(_COLUMNS.values())
    )


def matching(
    resources: QuerySet[Resource], query: str, *, members: bool, labels_only: bool = False
) -> QuerySet[Resource]:
    """Those with a word that starts with each word of the query. Only members find private words."""
    query = clean_text(query).strip()
    wanted = list(dict.fromkeys(words(query)))[:MAX_QUERY_WORDS]
    if not wanted:
        # No label is longer, and SQLite refuses a very long pattern.
        return resources.filter(label__contains=query[: MAX_LABEL + 1])
    weights = "A" if labels_only else "ABC" if members else "AB"
    if connection.vendor == "postgresql":
        sql = "SELECT resource_id FROM resources_searchentry WHERE document @@ to_tsquery('simple', %s)"
        expression = " & ".join(f"'{word}':*{weights}" for word in wanted)
    else:
        sql = "SELECT rowid FROM resources_searchindex WHERE resources_searchindex MATCH %s"
        columns = " ".join(_COLUMNS[weight] for weight in weights)
        expression = f"{{{columns}}}: (" + " ".join(f'"{word}"*' for word in wanted) + ")"
    return resources.filter(pk__in=RawSQL(sql, [expression]))


def _distinct_words(texts: Iterable[str]) -> str:
    joined = " ".join(dict.fromkeys(words(" ".join(texts))))
    return joined.encode()[:_MAX_INDEXED_BYTES].decode(errors="ignore")


@cache
def _word_pattern() -> re.Pattern[str]:
    """`\\w` leaves out combining marks, which would cut the words of Indic scripts to pieces."""
    marks = "".join(c for c in map(chr, range(0x300, 0x2000)) if unicodedata.category(c).startswith("M"))
    return re.compile(rf"[{_UNSPACED}]|(?:[^\W{_UNSPACED}]|[{marks}])+")
