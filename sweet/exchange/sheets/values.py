"""Turns one value of a cell into what its property's type reads."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from django.utils.translation import gettext as _

import standoff
from ontology.iris import is_id
from ontology.schema import Field, SchemaClass
from ontology.texts import fold
from ontology.values import VALUE_TYPES, Context, Data, InvalidValueError
from ontology.values.given import excerpt
from sweet.exchange.importing.incoming import IncomingValue, Media
from sweet.exchange.sheets.conventions import Conventions
from sweet.exchange.sheets.known import Known
from sweet.exchange.sheets.layout import Layout
from sweet.exchange.sheets.lines import Piece
from sweet.exchange.sheets.names import Own, takes_language
from sweet.exchange.sheets.notation import is_html, is_xml, joined, label_and_id, unguarded
from sweet.exchange.sheets.resaving import is_respelt
from sweet.exchange.sheets.tables.cells import EMPTY, Cell, Kind, UnreadableSheetError
from sweet.resources.models import Resource, Revision
from workflow.access import Access

# Besides those that a form takes: ticks, and what Excel writes in further languages.
_TRUTHS = {
    **dict.fromkeys(("x", "✓", "✔", "☑", "t", "j", "verdadero", "verdadeiro", "sim", "waar", "sant"), True),
    **dict.fromkeys(("sand", "sann", "tosi", "prawda", "pravda", "igaz", "истина", "да", "gea"), True),
    **dict.fromkeys(("☐", "f", "nao", "nee", "onwaar", "falskt", "falsk", "usann", "epatosi"), False),
    **dict.fromkeys(("falsz", "nepravda", "hamis", "ложь", "нет", "nej", "nei"), False),
}

_MAX_TERMS = 30
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}


class ValueReader:
    def __init__(self, access: Access, layout: Layout, conventions: Conventions) -> None:
        self._layout, self._conventions = layout, conventions
        self.schema = access.schema
        self._embedded: dict[Field, tuple[list[SchemaClass], bool]] = {}
        self._context = Context(access.schema.lists)

    def read(self, field: Field, piece: Piece, known: Known) -> IncomingValue:
        language = piece.column.meaning.language if takes_language(field) else ""
        value = IncomingValue(piece.place, piece.text, language=language or None)
        try:
            if piece.cell.kind is Kind.BROKEN:
                raise InvalidValueError(broken(piece.text))
            definition = field.prop.definition
            if not definition.value_type or definition.value_type == "region-preview":
                return self._term_or_link(field, value, piece.text, known)
            return value._replace(value=self._given(definition.value_type, piece))
        except InvalidValueError as fault:
            return value._replace(fault=str(fault))

    def parsed(self, field: Field, value: IncomingValue) -> tuple[str, Data]:
        """Its type and data, or `InvalidValueError`. Not for files, embedded records and links by label."""
        if value.fault:
            raise InvalidValueError(value.fault)
        name = value.type or field.prop.definition.value_types[-1]
        return name, VALUE_TYPES[name].parse(value.value, field.prop.definition, self._context)

    def can_read(self, field: Field, piece: Piece, known: Known) -> bool:
        with suppress(InvalidValueError):
            return bool(self.parsed(field, self.read(field, piece, known)))
        return False

    def embedded_classes(self, field: Field) -> tuple[list[SchemaClass], bool]:
        """Those that a field takes, and whether it takes nothing else."""
        if field not in self._embedded:
            classes = self.schema.classes_in(field.prop.definition.range_classes)
            embedded = [each for each in classes if each.embedded]
            self._embedded[field] = embedded, len(embedded) == len(classes)
        return self._embedded[field]

    def _given(self, value_type: str, piece: Piece) -> object:
        if value_type in ("integer", "decimal", "date", "time") and not piece.text.isascii():
            piece = piece._replace(cell=piece.cell._replace(text=piece.text.translate(_FULL_WIDTH)))
        text = piece.text
        match value_type:
            case "richtext":
                return _rich_text(text)
            case "integer" | "decimal":
                if piece.cell.kind is Kind.DATE:
                    message = _('The spreadsheet has made the date "{text}" of this number. Type it again.')
                    raise InvalidValueError(message.format(text=text))
                return self._conventions.number(piece, whole=value_type == "integer")
            case "boolean":
                return truth(piece)
            case "date":
                return self._conventions.date(piece)
            case "time":
                return self._conventions.moment(piece)
            case "geoname" if (named := label_and_id(text))[1]:
                return {"id": named[1], "name": named[0]}
            case "file" if not re.match(r"(?i)https?://", text):
                return Media(text)
        return text

    def _term_or_link(self, field: Field, value: IncomingValue, text: str, known: Known) -> IncomingValue:
        types = field.prop.definition.value_types
        if types == ("list",):
            self._check_one_term(field, value, text)
            return value
        if "list" in types:
            with suppress(InvalidValueError):
                self.parsed(field, term := value._replace(type="list"))
                return term
            value = value._replace(type="link")
        label, identifier = label_and_id(text)
        # "Letter [draft]" is a label, unless a record goes by "draft".
        targets = known.targets(identifier) if identifier else []
        if targets and (not label or _is_label_of(label, targets)):
            return value._replace(value=identifier)
        if targets and is_id(identifier):
            message = _(
                'The id in brackets is that of "{target}", not of "{label}". '
                "To link to another record, write its label or its id alone."
            )
            raise InvalidValueError(message.format(target=targets[0].label, label=excerpt(label)))
        if is_id(identifier):
            # An export from elsewhere: the target is in this sheet, or else has to be found by its label.
            return value._replace(
                value=identifier if identifier in self._ids or not label else label, by_label=True
            )
        if field.repeatable and re.search("[;\n]", text):
            value = value._replace(doubt=_("This is read as one label. Separate several links with |."))
        return value._replace(by_label=True)

    def _check_one_term(self, field: Field, value: IncomingValue, text: str) -> None:
        """The nearest match for "Bronze; Wood" would be "Bronze", and taking that would lose the other."""

        def is_term(name: str) -> bool:
            with suppress(InvalidValueError):
                return bool(self.parsed(field, value._replace(value=name)))
            return False

        if not field.repeatable or not re.search("[;,\n]", text) or is_term(text):
            return
        for separator in ("[;\n]", "[;,\n]"):
            names = [name for part in re.split(separator, text) if (name := part.strip())]
            if 1 < len(names) <= _MAX_TERMS and all(map(is_term, names)):
                message = _('Separate several terms with a bar: "{terms}".')
                raise InvalidValueError(message.format(terms=joined(names)))

    @cached_property
    def _ids(self) -> set[str]:
        found: set[str] = set()
        if column := self._layout.own.get(Own.ID):
            with suppress(UnreadableSheetError):
                found.update(
                    unguarded(row.cells.get(column.index, EMPTY).text).strip()
                    for row in self._conventions.rows()
                )
        return found


def truth(piece: Piece) -> object:
    text = re.sub(r"[.,]0+$", "", piece.text)
    return _TRUTHS.get(fold(text), text)


def broken(text: str) -> str:
    if text.startswith("="):
        return _("This formula has no result yet. Open the workbook in a spreadsheet program and save it.")
    return _('The spreadsheet shows the error "{text}" here. Put the value in its place.').format(
        text=excerpt(text)
    )


def _rich_text(text: str) -> object:
    if is_xml(text):
        return text
    if is_html(text):
        return {"html": text}
    # The value type takes all that starts with a bracket for XML.
    try:
        return standoff.to_xml(standoff.from_plain(text)) if text.startswith("<") else text
    except standoff.StandoffError as error:
        raise InvalidValueError(str(error)) from None


def _is_label_of(label: str, targets: Sequence[Resource]) -> bool:
    """A target may have been renamed since the export, and a code page may have made ? of some letters."""

    def fits(other: str) -> bool:
        given, stored = (" ".join(fold(each).split()) for each in (label, other))
        return given == stored or is_respelt(Cell(label), other, "", "ascii")

    earlier = Revision.objects.filter(resource__in=targets).values_list("label", flat=True).distinct()
    return any(fits(each.label) for each in targets) or any(map(fits, earlier))
