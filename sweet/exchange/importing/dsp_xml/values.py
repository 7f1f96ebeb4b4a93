"""Reads the elements that hold values. The model says what a value is; an element that differs is noted."""

import re
from collections.abc import Callable, Sequence

from django.utils.translation import gettext as _

from ontology.schema import Field
from ontology.values import InvalidValueError
from ontology.values.given import is_iri
from sweet.exchange.importing.dsp_xml import texts
from sweet.exchange.importing.dsp_xml.header import SWEET, XML, Header
from sweet.exchange.importing.dsp_xml.parsing import Element, local, place_of
from sweet.exchange.importing.incoming import IncomingRecord, IncomingValue, Media
from sweet.exchange.importing.spelling import no_formatting, unformatted

VALUE_TAGS = (
    *("text", "resptr", "list", "date", "integer", "decimal", "uri", "geoname", "time", "color"),
    *("boolean", "geometry", "interval", "region-preview"),
)
_TAGS = {"link": "resptr", "richtext": "text", "external": "text"}
_TYPES = {"resptr": "link", "list": "list"}
_MARKS = ("permissions", "comment", "order")
_OF_VALUES = frozenset((*_MARKS, SWEET + "stray"))
# Old files list the targets of a text's links, which the text itself has too.
_OF_TEXTS = frozenset((*_OF_VALUES, "encoding", "resrefs"))
_OF_FILES = (*_MARKS, "license", "copyright-holder", "authorship-id")
_BOUNDS = ("segment_start", "segment_end")
_ISLAMIC_WITH_ERA = re.compile(r"\s*ISLAMIC:CE:")
_NOT_IN_AN_ID = re.compile(r"[\s|<>\"{}\\^`]")


class _FormattedError(InvalidValueError):
    pass


class ValueElements:
    def __init__(self, header: Header, embedded: Callable[[Element], IncomingRecord]) -> None:
        self._header = header
        self._embedded = embedded

    def read(self, element: Element, tag: str, field: Field | None, doubt: str = "") -> IncomingValue:
        """`tag` is the kind of value, which a segment's children do not have as their name."""
        types = field.prop.definition.value_types if field else ()
        bounds = tag == "interval" and element.get(_BOUNDS[0]) is not None
        self._header.check_attributes(
            element, (*_MARKS, *_BOUNDS) if bounds else _OF_TEXTS if tag == "text" else _OF_VALUES
        )
        if stray := element.get(SWEET + "stray"):
            return self._value(element, texts.plain_text(element))._replace(type=stray, stray=True)
        if types and tag not in types and all(_TAGS.get(name) != tag for name in types):
            message = _("This is given as <{given}>, but the property takes <{wanted}>.")
            doubt = message.format(given=tag, wanted=">, <".join(_TAGS.get(name, name) for name in types))
        try:
            value: object
            if tag == "text":
                value, doubt = self._text(element, types, doubt)
            elif tag == "date" and _ISLAMIC_WITH_ERA.match(element.text or ""):
                value, doubt = (
                    element.text.replace("CE:", ""),
                    _("An Islamic date has no era, so CE is ignored."),
                )
            elif bounds:
                value = {"start": element.get(_BOUNDS[0]), "end": element.get(_BOUNDS[1])}
            else:
                value = self._simple(element, tag, types)
        except _FormattedError as error:
            formatted = texts.as_rich_text(texts.markup(element))
            return self._value(element, formatted, "richtext", doubt)._replace(fault=str(error))
        except InvalidValueError as error:
            written = texts.markup(element) if len(element) else texts.plain_text(element)
            return self._value(element, written, doubt=doubt)._replace(fault=str(error))
        return self._value(element, value, _TYPES.get(tag, "") if len(types) > 1 else "", doubt)

    def _value(self, element: Element, value: object, kind: str = "", doubt: str = "") -> IncomingValue:
        language, comment = element.get(XML + "lang", ""), element.get("comment", "")
        return IncomingValue(
            place_of(element), value, kind, language, comment, self._header.hidden(element), doubt=doubt
        )

    def _simple(self, element: Element, tag: str, types: Sequence[str]) -> object:
        if tag == "resptr" and len(element) == 1 and local(element[0]) == "resource":
            return self._embedded(element[0])
        if len(element):
            raise InvalidValueError(
                _("<{element}> cannot hold other elements.").format(element=local(element))
            )
        text = element.text or ""
        if tag in ("resptr", "region-preview"):
            name = text.strip()
            if types and "link" not in types and "region-preview" not in types:
                raise InvalidValueError(_("A link cannot be read as another kind of value."))
            if not _could_name_a_record(name):
                message = _(
                    '"{name}" is neither an id nor an IRI. An id has letters, digits, "_", "-" and ".".'
                )
                raise InvalidValueError(message.format(name=name[:200]))
            return name
        # A term's name may have spaces at its ends.
        return text if tag == "list" and "\n" not in text else unformatted(text.strip(), types)

    def _text(self, element: Element, types: Sequence[str], doubt: str) -> tuple[object, str]:
        rich = "richtext" in types
        encoding = element.get("encoding", "xml" if rich or len(element) else "utf8").strip().lower()
        if encoding not in ("utf8", "utf-8", "xml", "hex64"):
            raise InvalidValueError(
                _('The encoding "{name}" is not known. Use utf8 or xml.').format(name=encoding[:40])
            )
        if encoding == "hex64":
            decoded = texts.from_base64(element)
            return texts.as_rich_text(decoded.strip()) if rich else decoded, doubt
        if encoding != "xml" and len(element):
            message = _(
                'A text with encoding="utf8" cannot hold markup. Use encoding="xml", or write "<" as &lt;.'
            )
            raise InvalidValueError(message)
        if encoding == "xml" and (rich or (len(element) and not types)):
            return texts.as_rich_text(texts.markup(element)), doubt
        if len(element):
            raise _FormattedError(no_formatting())
        if encoding == "xml" and "text" in types and element.get("encoding"):
            doubt = _('This has encoding="xml", but the property takes plain text.')
        return unformatted(texts.plain_text(element), types), doubt

    def file(self, element: Element) -> IncomingValue:
        """Of <bitstream>, <image> or <iiif-uri>."""
        self._header.check_attributes(element, _OF_FILES)
        parts = {
            "license": element.get("license", "").strip(),
            "copyright_holder": element.get("copyright-holder", "").strip(),
            "authorship": self._header.authors(element),
        }
        credit = {name: part for name, part in parts.items() if part}
        name = "".join(element.itertext()).strip()
        is_address = local(element) == "iiif-uri"
        return self._value(element, {"file": name, **credit} if is_address else Media(name, credit))


def _could_name_a_record(name: str) -> bool:
    return is_iri(name) if ":" in name else bool(name) and not _NOT_IN_AN_ID.search(name)


def in_order(header: Header, pairs: Sequence[tuple[Element, IncomingValue]]) -> list[IncomingValue]:
    """By their `order` attributes. Those without one come last."""
    orders = [element.get("order") for element, _value in pairs]
    if orders.count(None) == len(orders):
        return [value for _element, value in pairs]
    numbers = [int(each) if each and re.fullmatch(r"\s*[0-9]{1,9}\s*", each) else None for each in orders]
    given = sorted(number for number in numbers if number is not None)
    if len(set(given)) < len(orders) - orders.count(None):
        header.error(
            pairs[0][0], _('Each "order" of a property must be a whole number, and differ from the others.')
        )
    elif given != list(range(len(pairs))):
        header.warn(pairs[0][0], _('The "order" of these values has gaps, or is missing on some.'))
    ranked = sorted(zip(numbers, pairs, strict=True), key=lambda each: (each[0] is None, each[0] or 0))
    return [value for _number, (_element, value) in ranked]
