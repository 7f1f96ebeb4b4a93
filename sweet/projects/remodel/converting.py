"""What becomes of the values of one field. The forecast and the change itself both ask here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

import standoff
from ontology.schema import Field, Schema
from ontology.values import VALUE_TYPES, Context, Data, InvalidValueError, Target
from sweet.resources.combining import joined_texts, sameness
from sweet.resources.content import ValueContent, fits
from sweet.resources.former import Former
from sweet.resources.models import Resource
from sweet.resources.strays import UNFORMATTED

_TEXTS = ("text", "richtext")
_NOT_SPELT = ("link", "region_preview", "file")
_BATCH = 5000


@dataclass(frozen=True)
class Outcome:
    value: ValueContent
    reason: str = ""
    """Why it does not convert."""
    repeats: bool = False


class Converter:
    """Reads a value's spelling as the field's type, as if it had been typed there. Nothing is guessed."""

    def __init__(self, schema: Schema, former: Former, public_states: Iterable[int]) -> None:
        self._schema = schema
        self._former = former
        self._public_states = frozenset(public_states)
        self._targets: dict[str, Target] = {}
        self._unpublished: set[str] = set()
        self._embedded: set[str] = set()
        self.context = Context(former.lists, self._targets)

    def look_up(self, values: Iterable[ValueContent]) -> None:
        """Finds the records that these values link to, and forgets the ones before."""
        for known in (self._targets, self._unpublished, self._embedded):
            known.clear()
        ids = list({value.target_id for value in values} - {""})
        for start in range(0, len(ids), _BATCH):
            for each in Resource.objects.filter(uid__in=ids[start : start + _BATCH]):
                self._targets[each.uid] = Target(each.uid, "", each.label)
                if each.parent_id:
                    self._embedded.add(each.uid)
                if each.restricted or each.deleted_at or each.state_id not in self._public_states:
                    self._unpublished.add(each.uid)

    def outcomes(self, field: Field, values: Sequence[ValueContent]) -> list[Outcome]:
        """One for each value, in order. A value that does not convert stays as it is."""
        fitting = [value for value in values if fits(self._schema, field.prop, value)]
        held, uuids = set(map(sameness, fitting)), {value.uuid for value in fitting}
        found = []
        for value in values:
            if value.uuid in uuids:
                found.append(Outcome(value))
            elif field.max is not None and len(fitting) >= field.max:
                found.append(Outcome(value, _("The field is full.")))
            else:
                outcome = self._converted(field, value)
                if not outcome.reason and sameness(outcome.value) in held:
                    message = _('It would be "{value}", which the record has already.')
                    outcome = Outcome(value, message.format(value=self.shown(outcome.value)), repeats=True)
                held.add(sameness(outcome.value))
                found.append(outcome)
        return found

    def shown(self, value: ValueContent) -> str:
        return value.value_type.display(value.data, self.context)

    def _converted(self, field: Field, value: ValueContent) -> Outcome:
        prop = field.prop.definition
        name = next((name for name in prop.value_types if name not in _NOT_SPELT), "")
        try:
            if not name or (value.target_id and name not in _TEXTS):
                raise InvalidValueError(_("A value of this kind cannot become one of the new type."))
            text = self._spelling(value, field, name)
            data = self._parsed(text, name, field)
        except (InvalidValueError, standoff.StandoffError) as fault:
            return Outcome(value, str(fault))
        # The label of a record that the public cannot see must not be published as a text.
        new = replace(
            value, type=name, data=data, private=value.private or value.target_id in self._unpublished
        )
        if value.language and not VALUE_TYPES[name].has_language:
            remark = _("Language: {code}").format(code=value.language)
            new = replace(new, language="", comment=joined_texts([value.comment, remark]))
        return Outcome(new)

    def _parsed(self, text: str, name: str, field: Field) -> Data:
        # As a rich text, what starts with "<" would be read as XML.
        if name == "richtext":
            return standoff.from_plain(text).to_json()
        return VALUE_TYPES[name].parse(text, field.prop.definition, self.context)

    def _spelling(self, value: ValueContent, field: Field, as_type: str) -> str:
        """All that the value says, as a text."""
        kind, shown = value.value_type, self.shown(value)
        if value.type == "richtext":
            if any(tag.name not in UNFORMATTED for tag in standoff.Text.from_json(value.data).tags):
                raise InvalidValueError(_("Its formatting, links or footnotes would be lost."))
            return shown
        if node := kind.list_node(value.data):
            gone = self._former.terms.get(node) if node not in self._schema.lists.terms else None
            # Another term with the same label, elsewhere in the list, is not the same term.
            if node not in self.context.lists.terms or (
                gone and gone.list_iri in field.prop.definition.range_lists
            ):
                raise InvalidValueError(_("Its term is no longer in the list."))
            return shown
        if value.type == "link" and value.target_id not in self._embedded:
            return shown
        if value.type in _NOT_SPELT:
            raise InvalidValueError(_("A text could not hold all that this value has."))
        if as_type in (*_TEXTS, "list", "integer") and self._reads_back(value, shown, field):
            return shown
        return str(kind.canonical(value.data, self.context))

    def _reads_back(self, value: ValueContent, text: str, field: Field) -> bool:
        try:
            return value.value_type.parse(text, field.prop.definition, self.context) == value.data
        except InvalidValueError:
            return False
