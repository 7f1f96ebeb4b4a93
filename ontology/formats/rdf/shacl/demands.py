"""Combines all property shapes that a class has on one path."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation

from django.utils.translation import gettext as _

from ontology.formats.rdf.graph import COMMENT, LABEL, TYPE, Graph, is_blank
from ontology.formats.rdf.shacl.options import ANYTHING, Options, common
from ontology.formats.rdf.shacl.targets import Targets, Use
from ontology.formats.rdf.shacl.values import Values
from ontology.formats.rdf.vocabulary import DASH, SH
from ontology.texts import Texts

LAST = Decimal("Infinity")


@dataclass(frozen=True, kw_only=True)
class Demand:
    """What a class asks of one property."""

    path: str
    file: str = field(compare=False)
    min: int
    max: int | None
    options: Options
    labels: Texts
    comments: Texts
    group: Texts
    position: tuple[Decimal, str, Decimal] | None
    """The group's order, the group, and the order within it."""
    is_long: bool | None
    """Whether it takes several lines, if a shape says so."""
    hidden: bool


class Demands:
    def __init__(self, graph: Graph, targets: Targets, values: Values) -> None:
        self._graph = graph
        self._targets = targets
        self._values = values
        self._paths: dict[str, str] = {}
        self._known: dict[tuple[Use, ...], Demand] = {}

    def of(self, iri: str) -> list[Demand]:
        """Inherited ones too. Classes with the same shapes on a path get the same object."""
        by_path: dict[str, list[Use]] = {}
        for use in self._targets.uses(iri):
            if use.shape not in self._paths:
                self._paths[use.shape] = self._path(use.shape)
            if path := self._paths[use.shape]:
                by_path.setdefault(path, []).append(use)
        for path, uses in by_path.items():
            if tuple(uses) not in self._known:
                self._known[tuple(uses)] = self._combined(path, uses)
        return [self._known[tuple(uses)] for uses in by_path.values()]

    def _path(self, shape: str) -> str:
        """Empty where the shape gives no field."""
        graph = self._graph
        path = graph.node(shape, SH + "path") or ""
        if is_blank(path):
            # A value under any one of the alternatives satisfies the shape.
            graph.settle(path)
            choices = graph.members(path, SH + "alternativePath")
            path = next((each for each in choices if isinstance(each, str) and not is_blank(each)), "")
        if not graph.has(shape, SH + "path"):
            graph.leave_out(shape, _("property shapes that have no path"))
        elif not path:
            graph.leave_out(shape, _("shapes on an inverse, repeated or chained path"))
        elif path in (TYPE, LABEL):
            graph.leave_out(shape, _("shapes on the type or the label, which every record has"))
            return ""
        return path

    def _combined(self, path: str, uses: Sequence[Use]) -> Demand:
        graph, shapes = self._graph, [use.shape for use in uses]
        # A warning or a note never makes a record invalid, so it binds no editor.
        binding = [
            use.shape
            for use in uses
            if graph.node(use.shape, SH + "severity") in (None, SH + "Violation") and not use.is_alternative
        ]
        lows, highs = (
            {each: n for each in shapes if (n := graph.integer(each, SH + name)) is not None}
            for name in ("minCount", "maxCount")
        )
        least = [
            max(lows.get(each, 0), graph.integer(each, SH + "qualifiedMinCount") or 0) for each in binding
        ]
        least += (1 for each in binding if graph.has(each, SH + "hasValue"))
        for each in shapes:
            # These are for the reports of validators.
            graph.objects(each, SH + "message")
        group = next((each for shape in shapes for each in graph.nodes(shape, SH + "group")), "")
        order = min(map(self._order, shapes))
        return Demand(
            path=path,
            file=graph.file_of(shapes[0]),
            min=max(least, default=0),
            max=min((highs[each] for each in binding if each in highs), default=None),
            options=self._options(binding, [each for each in shapes if each not in binding]),
            labels=self._texts(shapes, SH + "name", LABEL),
            comments=self._texts(shapes, SH + "description", COMMENT),
            group=graph.texts(group, LABEL, SH + "name"),
            position=(self._order(group), group, order) if group or order < LAST else None,
            is_long=next((found for found in map(self._is_long, shapes) if found is not None), None),
            hidden=any(graph.flag(each, DASH + "hidden") for each in shapes),
        )

    def _options(self, binding: Sequence[str], advisory: Sequence[str]) -> Options:
        """Where nothing binding says of what type the values are, the other shapes may."""
        values, is_a, options = self._values, self._targets.is_a, ANYTHING
        for shape in binding:
            options = common(options, values.options(shape), is_a)
        hints = [option for shape in (*binding, *advisory) for option in values.implied(shape)]
        hints += (each.without_rules() for shape in advisory for each in values.options(shape))
        if any(each.is_typed for each in options):
            return options
        typed = [each for each in hints if each.is_typed] or hints
        return common(options, typed, is_a) or options

    def _texts(self, shapes: Sequence[str], *predicates: str) -> Texts:
        """The class's own shapes come first, and so win."""
        found = [self._graph.texts(shape, *predicates) for shape in shapes]
        return {language: text for texts in reversed(found) for language, text in texts.items()}

    def _order(self, node: str) -> Decimal:
        try:
            order = Decimal(self._graph.string(node, SH + "order")[:50])
        except InvalidOperation:
            return LAST
        return order if order.is_finite() else LAST

    def _is_long(self, shape: str) -> bool | None:
        if self._graph.has(shape, DASH + "singleLine"):
            return not self._graph.flag(shape, DASH + "singleLine")
        editor = self._graph.node(shape, DASH + "editor") or ""
        return "TextArea" in editor or "RichText" in editor if "Text" in editor else None
