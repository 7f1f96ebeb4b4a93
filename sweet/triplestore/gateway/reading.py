"""Reads a query just far enough to take out its FROM clauses and to refuse the obvious in plain words.

Safety does not rest on this, since a store may split a query into words in its own way. The rehearsal
refuses what must not run, and the dataset that goes with every query hides what must not be seen.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import urljoin

from django.utils.translation import gettext as _

from sweet.triplestore.gateway.errors import QueryError

MAX_LENGTH = 100_000
MAX_DEPTH = 32

_TOKEN = re.compile(
    r"""
      (?P<comment> \#[^\r\n]* )
    | (?P<string> (?P<long>\"\"\"|''') (?:\\.|(?!(?P=long))[^\\])*+ (?P=long)?
                | (?P<short>["']) (?:\\.|(?!(?P=short))[^\\\r\n])*+ (?P=short)? )
    | (?P<iri> <[^<>"{}|^`\x00-\x20]*+> )
    | (?P<variable> [?$@][\w-]++ )
    | (?P<name> (?:[\w-]|\.(?=[\w-])){0,200}+ : (?:\\.|[\w:%-]|\.(?=[\w:%-]))*+ )
    | (?P<word> \w++ )
    | (?P<mark> \S )
    """,
    re.VERBOSE | re.DOTALL,
)
_UPDATES = frozenset({"INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH"})
Token = re.Match[str]


@dataclass(frozen=True)
class Dataset:
    """The IRIs of the graphs that a request asks for. With none, it leaves the choice to the endpoint."""

    default: Sequence[str] = ()
    named: Sequence[str] = ()

    def __bool__(self) -> bool:
        return bool(self.default or self.named)


def too_long() -> QueryError:
    return QueryError(_("A query can have at most {limit} characters.").format(limit=MAX_LENGTH), 413)


def update_refused() -> QueryError:
    return QueryError(_("This endpoint is read-only. Records are changed in the editor or through the API."))


def service_refused() -> QueryError:
    return QueryError(
        _("SERVICE is not allowed. Send that part of the query to the other endpoint yourself.")
    )


def read_query(query: str) -> tuple[str, Dataset]:
    """The query with blanks in place of its FROM clauses, and the graphs that those named."""
    if len(query) > MAX_LENGTH:
        raise too_long()
    tokens = [token for token in _TOKEN.finditer(query) if token.lastgroup != "comment"]
    _refuse_the_obvious(tokens)
    default: list[str] = []
    named: list[str] = []
    characters = list(query)
    for clause, iri in _from_clauses(tokens):
        (named if len(clause) == 3 else default).append(iri)
        for token in clause:
            characters[token.start() : token.end()] = " " * len(token[0])
    return "".join(characters), Dataset(default, named)


def gives_triples(query: str) -> bool:
    """The keyword may be glued to what follows it, and a prefix may be named like one."""
    before = ""
    for token in _TOKEN.finditer(query):
        text = (token["word"] or token["name"] or "").upper()
        if before != "PREFIX" and text.startswith(("SELECT", "ASK", "CONSTRUCT", "DESCRIBE")):
            return text.startswith(("CONSTRUCT", "DESCRIBE"))
        before = text or before
    return False


def _refuse_the_obvious(tokens: Sequence[Token]) -> None:
    depth = 0
    for token in tokens:
        word = _word(token)
        if word in _UPDATES:
            raise update_refused()
        if word == "SERVICE":
            raise service_refused()
        depth += (token[0] in ("{", "(", "[")) - (token[0] in ("}", ")", "]"))
        if depth > MAX_DEPTH:
            raise QueryError(_("Brackets can be nested at most {limit} deep.").format(limit=MAX_DEPTH))


def _from_clauses(tokens: Sequence[Token]) -> Iterator[tuple[Sequence[Token], str]]:
    """One that is not well-formed stays in the query, for the parser to complain of."""
    base = ""
    prefixes: dict[str, str] = {}
    for index, token in enumerate(tokens[:-1]):
        word, clause = _word(token), tokens[index : index + 3]
        if word == "BASE":
            base = _iri(clause[1], base, {})
        elif word == "PREFIX":
            prefixes[clause[1][0]] = _iri(clause[-1], base, {})
        elif word == "FROM":
            clause = clause if _word(clause[1]) == "NAMED" else clause[:2]
            if iri := _iri(clause[-1], base, prefixes):
                yield clause, iri


def _word(token: Token) -> str:
    return (token["word"] or "").upper()


def _iri(token: Token, base: str, prefixes: Mapping[str, str]) -> str:
    prefix, colon, local = token[0].partition(":")
    if token["name"] and prefix + colon in prefixes:
        return prefixes[prefix + colon] + local.replace("\\", "")
    try:
        return urljoin(base, token["iri"][1:-1]) if token["iri"] else ""
    except ValueError:
        return ""
