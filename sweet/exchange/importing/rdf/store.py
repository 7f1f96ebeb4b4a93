"""A file's statements by subject, on disk, so that they may come in any order.

It is a SQLite file and no triplestore, which would respell literals and forget their order and lines.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from typing import NamedTuple

from django.utils.translation import gettext as _
from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from ontology.iris import KB, RDF
from sweet.exchange.importing import limits
from sweet.exchange.importing.incoming import Place, Source, UnreadableError
from sweet.exchange.importing.rdf.parsing import statements
from sweet.resources.files.scratch import scratch_folder

TYPE = RDF + "type"
SWEET = "urn:sweet:terms#"
STATUS = SWEET + "status"
"""Leads from a record to the node with Sweet's own facts. In a file the statement points the other way."""


class Term(NamedTuple):
    """An IRI, a blank node that starts with "_:", or a literal, which alone has a datatype."""

    value: str
    datatype: str
    language: str
    line: int


class Node(dict[str, list[Term]]):
    """What is said of a subject, by predicate and in the order of the file."""

    def text(self, predicate: str) -> str:
        terms = self.get(predicate)
        return terms[0].value if terms else ""

    def kb(self, name: str) -> str:
        return self.text(KB + name)

    def flag(self, predicate: str) -> bool:
        return self.text(predicate) in ("true", "1")

    @property
    def types(self) -> list[str]:
        return [term.value for term in self.get(TYPE, ())]

    @property
    def line(self) -> int:
        return min((terms[0].line for terms in self.values()), default=0)


class Store:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def subjects(self) -> Iterator[str]:
        """In the order of the file."""
        return (
            name for (name,) in self._database.execute("SELECT s FROM said GROUP BY s ORDER BY min(rowid)")
        )

    def node(self, subject: str) -> Node:
        """A statement that is made twice, or in two graphs, counts once."""
        sql = "SELECT p, o, datatype, language, line FROM said WHERE s = ? ORDER BY rowid LIMIT ?"
        rows = self._database.execute(sql, (subject, limits.MAX_STATEMENTS + 1)).fetchall()
        if len(rows) > limits.MAX_STATEMENTS:
            message = _("There can be at most {limit} statements about one subject.")
            raise UnreadableError(message.format(limit=f"{limits.MAX_STATEMENTS:,}"), Place(within=subject))
        node, seen = Node(), set()
        for row in rows:
            if row[:4] not in seen:
                seen.add(row[:4])
                node.setdefault(row[0], []).append(Term(*row[1:]))
        return node

    def is_referred_to(self, subject: str) -> bool:
        self._database.execute("CREATE INDEX IF NOT EXISTS by_object ON said (o) WHERE datatype = ''")
        sql = "SELECT 1 FROM said WHERE o = ? AND datatype = '' AND p NOT LIKE 'urn:sweet:%' LIMIT 1"
        return self._database.execute(sql, (subject,)).fetchone() is not None


@contextmanager
def open_store(source: Source) -> Iterator[Store]:
    with scratch_folder() as folder, closing(sqlite3.connect(folder / "statements")) as database:
        database.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA temp_store = FILE;"
            "CREATE TABLE said (s, p, o, datatype, language, line)"
        )
        found = statements(source.path, source.name, folder / "text")
        database.executemany("INSERT INTO said VALUES (?, ?, ?, ?, ?, ?)", _rows(found, source))
        database.execute("CREATE INDEX by_subject ON said (s)")
        database.commit()
        yield Store(database)


def _rows(found: Iterable[tuple[Quad, int]], source: Source) -> Iterator[tuple[str, str, str, str, str, int]]:
    room = max(limits.FREE_EXPANSION, limits.MAX_EXPANSION * source.path.stat().st_size)
    for count, (quad, line) in enumerate(found):
        subject, predicate, term = _name(quad.subject), quad.predicate.value, quad.object
        if isinstance(term, Literal):
            row = subject, predicate, term.value, term.datatype.value, term.language or "", line
        elif predicate == SWEET + "record":
            row = _name(term), STATUS, subject, "", "", line
        else:
            row = subject, predicate, _name(term), "", "", line
        if (room := room - len(subject) - len(predicate) - len(row[2]) - len(row[3])) < 0:
            message = _("Written out, the statements have more than {limit} times the size of the file.")
            raise UnreadableError(message.format(limit=limits.MAX_EXPANSION), Place(line))
        if not count % 5000:
            source.keep_alive()
        yield row


def _name(term: object) -> str:
    """A quoted triple stands as a blank node about which nothing is said."""
    if isinstance(term, NamedNode):
        return term.value
    return f"_:{term.value}" if isinstance(term, BlankNode) else "_:"
