"""Finds the records among a file's subjects, and gathers the current values of each."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.iris import KB, RDF, RDFS
from ontology.schema import SchemaClass, SchemaProperty
from sweet.exchange.importing.catalogue import digest
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Place, Remark, Source
from sweet.exchange.importing.rdf import knora, plain
from sweet.exchange.importing.rdf.names import Names, is_vocabulary, key_of
from sweet.exchange.importing.rdf.store import STATUS, SWEET, TYPE, Node, Store, Term, open_store
from sweet.exchange.importing.spelling import moment_of
from sweet.resources.validation.nested import MAX_DEPTH

_LABELS = (RDFS + "label", "http://www.w3.org/2004/02/skos/core#prefLabel")
_CREATED = (KB + "creationDate", "http://purl.org/dc/terms/created")
_MAX_LEFT_OUT = 1000

_Ranked = dict[str, list[tuple[float, IncomingValue]]]


def read_records(source: Source) -> Iterator[IncomingRecord | Remark]:
    with open_store(source) as store:
        reader, found = _Reader(source, store), False
        for subject in store.subjects():
            if record := reader.record(subject):
                found = True
                yield record
            yield from reader.remarks
            reader.remarks.clear()
            source.keep_alive()
        yield from reader.left_out()
        if not found:
            yield Remark(
                Place(), _("No subject of this file has a class of the project as its rdf:type."), True
            )


class _Reader:
    def __init__(self, source: Source, store: Store) -> None:
        self.remarks: list[Remark] = []
        self._store = store
        self._schema = source.access.schema
        self._names = Names(self._schema)
        self._other_types: Counter[str] = Counter()
        self._other_predicates: Counter[str] = Counter()
        self._deleted = self._privacy_unknown = 0

    def record(self, subject: str) -> IncomingRecord | None:
        node = self._store.node(subject)
        classes = self._names.classes_of(node)
        if subject in self._schema.node_ids:
            return None
        if knora.is_deleted(node):
            self._deleted += bool(classes)
        elif not classes:
            return self._without_class(subject, node)
        elif not (classes[0].embedded and self._store.is_referred_to(subject)):
            return self._record(subject, node, classes, 0)
        return None

    def left_out(self) -> Iterator[Remark]:
        if count := self._deleted:
            message = ngettext("{n} deleted record is left out.", "{n} deleted records are left out.", count)
            yield Remark(Place(), message.format(n=count))
        for iri, count in self._other_types.items():
            message = _("The project has no class <{iri}>, so its subjects are left out: {n}.")
            yield Remark(Place(), message.format(iri=iri, n=count))
        for iri, count in self._other_predicates.items():
            message = _("The project has no property <{iri}>, so its statements are left out: {n}.")
            yield Remark(Place(), message.format(iri=iri, n=count))
        if self._privacy_unknown:
            message = _("This RDF does not say which single values are private. DSP XML does.")
            yield Remark(Place(), message)

    def _without_class(self, subject: str, node: Node) -> IncomingRecord | None:
        """One that is meant as a record goes on, so that it is refused like any other."""
        meant = next(filter(self._names.is_meant_as_own, node.types), "")
        if meant or (not node.types and any(map(self._names.property, node))):
            return IncomingRecord(
                _place(subject, node.line), key_of(meant), _label(node), id=self._id(subject, node)
            )
        for iri in node.types[:1]:
            if not all(map(is_vocabulary, node.types)) or node.kb("creationDate"):
                _count(self._other_types, iri)
        return None

    def _record(self, subject: str, node: Node, classes: Sequence[SchemaClass], depth: int) -> IncomingRecord:
        place, label = _place(subject, node.line), _label(node)
        if len(classes) > 1 and not classes[1].definition.abstract:
            message = _('A record has one class, so "{first}" is taken and "{second}" is not.')
            self.remarks.append(
                Remark(place, message.format(first=classes[0].label, second=classes[1].label))
            )
        if others := [term.value for term in node.get(_LABELS[0], ()) if term.value != label]:
            message = _('A record has one label, so these are left out: "{labels}".')
            self.remarks.append(Remark(place, message.format(labels='", "'.join(others))))
        status = self._store.node(node.text(STATUS)) if STATUS in node else Node()
        restricted, values = knora.is_hidden(node), self._values(subject, node, classes[0], depth)
        # In Sweet's own RDF, the permissions of an unpublished record hide all of it, whatever is restricted.
        if SWEET + "restricted" in status and restricted is not False:
            restricted = status.flag(SWEET + "restricted")
            values = {key: [each._replace(private=None) for each in given] for key, given in values.items()}
            self._privacy_unknown += 1
        return IncomingRecord(
            place,
            classes[0].key,
            label,
            values,
            id=self._id(subject, node),
            iri="" if subject.startswith("_:") else subject,
            created_at=self._created(place, node),
            restricted=restricted,
            note=status.text(SWEET + "note") or None,
            curator_note=status.text(SWEET + "curatorNote") or None,
            plain=KB + "attachedToProject" not in node,
            incomplete=status.flag(SWEET + "incomplete"),
            keeps_strays=STATUS in node,
        )

    def _id(self, subject: str, node: Node) -> str:
        """A blank node's name changes from run to run, so it is known by what is said of it."""
        if not subject.startswith("_:"):
            return subject
        said = ((key, term.value) for key, terms in node.items() for term in terms if term.value[:2] != "_:")
        return "_:" + digest(sorted(said))

    def _created(self, place: Place, node: Node) -> datetime | None:
        """`dcterms:created` is the record's own date only where the model has no other use for it."""
        for predicate in _CREATED:
            if (text := node.text(predicate)) and not self._names.property(predicate):
                try:
                    return moment_of(text)
                except ValueError as error:
                    self.remarks.append(Remark(place, str(error), error=True))
        return None

    def _values(
        self, subject: str, node: Node, holder: SchemaClass, depth: int
    ) -> dict[str, list[IncomingValue]]:
        ranked: _Ranked = {}
        links = self._link_values(node)
        for predicate, terms in node.items():
            prop = self._names.property(predicate)
            if predicate in _LABELS and not (prop and prop.id in holder.fields_by_property):
                continue
            if prop or (self._names.is_meant_as_own(predicate) and not self._names.link_of_twin(predicate)):
                key, own = (prop.key, holder.view_of(prop.id)) if prop else (key_of(predicate), None)
                for term in terms:
                    self._add(ranked, key, own, subject, term, links.pop((key, term.value), None), depth)
            elif not (
                predicate in (TYPE, STATUS, *_CREATED)
                or predicate.startswith(KB)
                or self._names.link_of_twin(predicate)
            ):
                _count(self._other_predicates, predicate, len(terms))
        # Link values that no direct statement goes with.
        for (key, _target), link in links.items():
            own = holder.view_of(self._schema.properties[key].id)
            self._add(ranked, key, own, subject, link[RDF + "object"][0], link, depth)
        return {
            key: [value for _order, value in sorted(each, key=lambda pair: pair[0])]
            for key, each in ranked.items()
        }

    def _link_values(self, node: Node) -> dict[tuple[str, str], Node]:
        """The current ones, by the property's key and the target."""
        found = {}
        for predicate, terms in node.items():
            if prop := self._names.link_of_twin(predicate):
                for link in (self._store.node(term.value) for term in terms):
                    if RDF + "object" in link and not knora.is_deleted(link):
                        found[prop.key, link.text(RDF + "object")] = link
        return found

    def _add(
        self,
        ranked: _Ranked,
        key: str,
        prop: SchemaProperty | None,
        subject: str,
        term: Term,
        link: Node | None,
        depth: int,
    ) -> None:
        types = prop.definition.value_types if prop else ()
        place = _place(subject, term.line)
        node = Node() if term.datatype else self._store.node(term.value)
        if knora.kind_of(node):
            if knora.is_deleted(node):
                return
            value = knora.read_value(self._store, self._schema, _place(subject, node.line), node, types)
        elif term.datatype or "link" not in types or term.value in self._schema.node_ids:
            value = plain.read_term(place, term, types)
            if not term.datatype and term.value.startswith("_:"):
                said = "\n".join(each.value for terms in node.values() for each in terms if each.datatype)
                value = value._replace(
                    value=said, fault=_("This is a blank node, where a value is expected.")
                )
        else:
            value = self._link(place, term.value, node, link, depth)
        if prop and prop.definition.private:
            value = value._replace(private=None)
        ranked.setdefault(key, []).append((knora.order_of(link or node), value))

    def _link(self, place: Place, target: str, node: Node, link: Node | None, depth: int) -> IncomingValue:
        value = knora.marked(place, target, link) if link else IncomingValue(place, target)
        classes = self._names.classes_of(node)
        if knora.is_deleted(node):
            return value._replace(fault=_("This links to <{iri}>, which is deleted.").format(iri=target))
        if not (classes and classes[0].embedded):
            return value._replace(value=self._id(target, node), type="link")
        if depth >= MAX_DEPTH:
            return value._replace(
                fault=_("Records can be embedded at most {limit} deep.").format(limit=MAX_DEPTH)
            )
        return value._replace(value=self._record(target, node, classes, depth + 1))


def _place(subject: str, line: int) -> Place:
    return Place(line, within="" if subject.startswith("_:") else f"<{subject}>")


def _label(node: Node) -> str:
    """One with no language, or else in English, or else the first."""
    terms = next((node[predicate] for predicate in _LABELS if predicate in node), [])
    return (
        min(terms, key=lambda term: (bool(term.language), term.language[:2] != "en")).value if terms else ""
    )


def _count(counter: Counter[str], iri: str, count: int = 1) -> None:
    counter[iri if iri in counter or len(counter) < _MAX_LEFT_OUT else "…"] += count
