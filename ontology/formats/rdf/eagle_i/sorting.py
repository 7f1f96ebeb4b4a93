"""Sorts the classes of eagle-i into types of record and lists of terms."""

from collections.abc import Collection, Iterable

from django.utils.translation import gettext as _

from ontology.formats.rdf.eagle_i.annotations import CREATABLE, Annotations
from ontology.formats.rdf.owl.classification import reachable
from ontology.formats.rdf.owl.content import Content
from ontology.formats.rdf.owl.notes import Notes
from ontology.formats.rdf.owl.taxonomy import Taxonomy
from ontology.formats.rdf.owl.terms import TermLists
from ontology.formats.rdf.owl.wording import OUTDATED


class Sorting:
    def __init__(self, taxonomy: Taxonomy, annotations: Annotations, lists: TermLists, notes: Notes) -> None:
        self._taxonomy = taxonomy
        self._annotations = annotations
        self._lists = lists
        self._notes = notes
        self.excluded = {*annotations.classes("DataModelExclude"), *OUTDATED}
        self._roots = [iri for iri in annotations.classes("ReferencedTaxonomy") if iri not in self.excluded]
        self.records = self._family(annotations.classes(*CREATABLE), self._roots)

    def add_types(self, classes: Iterable[str]) -> None:
        """For classes that are in no group, though they have fields and properties link to them."""
        for iri in classes:
            if not self._is_placed(iri):
                self.records |= self._family([iri], self._roots)
                self._notes.add(
                    _("Classes in no group that became types of record, as they have fields"), iri
                )

    def make_lists(self, ranges: Iterable[str]) -> None:
        """One for each taxonomy, and for each other class that a property takes terms from."""
        further = [iri for iri in dict.fromkeys(ranges) if not self._is_placed(iri)]
        for roots in (self._roots, further):
            # The largest comes first, so that a taxonomy inside another stays a branch of it.
            for root in sorted(roots, key=lambda each: -len(self._taxonomy.below(each))):
                if root not in self._lists.holder and root not in self._lists.by_iri:
                    self._add_list(root)

    def content(self, prop: str, classes: Iterable[str]) -> Content | None:
        """None if the classes give neither records nor terms."""
        records: list[str] = []
        lists: list[str] = []
        for iri in classes:
            if iri in self._lists.by_iri:
                lists.append(iri)
            elif iri in self._lists.holder:
                lists.append(self._lists.holder[iri])
                self._notes.add(
                    _("Properties that offer a whole list, though they allow only part of it"), prop
                )
            else:
                records += self.holders(iri)
        found = Content(classes=tuple(dict.fromkeys(records)), lists=tuple(dict.fromkeys(lists)))
        return found if records or lists else None

    def holders(self, iri: str) -> list[str]:
        """The widest types of record that lie within a class."""
        return [iri] if iri in self.records else self._taxonomy.tops(self._taxonomy.below(iri) & self.records)

    def _is_placed(self, iri: str) -> bool:
        taxonomy = self._taxonomy
        if iri in self.excluded or taxonomy.stands_for(iri):
            return True
        return not taxonomy.above(iri).isdisjoint(self._roots) or not taxonomy.below(iri).isdisjoint(
            self.records
        )

    def _add_list(self, root: str) -> None:
        lists, children = self._lists, self._taxonomy.children
        family = self._family([root], {*self.records, *lists.by_iri})
        terms = {iri for iri in family if iri not in lists.holder}
        below = {iri: [each for each in children.get(iri, ()) if each in terms] for iri in terms}
        # A term whose parent stands in another list moves to the top.
        below[root] += [iri for iri in self._taxonomy.tops(terms) if iri != root]
        lists.add_tree(root, below)
        if shared := sorted(family - terms):
            self._notes.add(_("Terms of two taxonomies, which stand in the larger one only"), *shared)
        if len(terms) == 1:
            self._notes.add(_("Lists that are empty, as their terms are not in the files"), root)

    def _family(self, roots: Iterable[str], barred: Collection[str]) -> set[str]:
        """The roots and their descendants, short of the barred and the excluded ones."""
        stop = self.excluded.union(barred)
        children = {
            iri: [each for each in below if each not in stop]
            for iri, below in self._taxonomy.children.items()
        }
        return reachable(children, (iri for iri in roots if iri not in self.excluded))
