"""Reads the records that a submission holds in place of links: embedded records and new stubs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from ontology.iris import derived_id, new_id
from ontology.schema import Field, SchemaClass
from ontology.values import InvalidValueError
from standoff.characters import clean_text
from sweet.resources.content import Content, Embedded, NewStub, Submission, ValueContent
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.models.records import MAX_LABEL
from workflow import rules
from workflow.access import Access

MAX_DEPTH = 4


class EmbeddedError(Exception):
    def __init__(self, resource_class: SchemaClass, faults: Sequence[Fault]) -> None:
        self._properties = resource_class.schema.properties
        self._faults = faults

    def within(self, outer: Field, index: int) -> Iterator[Fault]:
        """The faults as those of the value that holds the embedded record."""
        for fault in self._faults:
            prop = self._properties.get(fault.field)
            message = f"{prop.label if prop else fault.field}: {fault.message}"
            yield Fault(outer.prop.key, message, index, fault.missing, fault)


@dataclass(frozen=True)
class NestedReader:
    """Each method gives the id that the link is to hold, and the content of the record behind it."""

    access: Access
    validate: Callable[[Content, Submission], Content]
    depth: int
    _salt: str = field(default_factory=new_id)

    def embedded(self, outer: Field, given: Embedded, stored: ValueContent | None) -> tuple[str, Content]:
        if self.depth >= MAX_DEPTH:
            raise InvalidValueError(
                _("Records can be embedded at most {limit} deep.").format(limit=MAX_DEPTH)
            )
        earlier = stored.inner if stored else None
        submission = replace(given.submission, restricted=None, note=None, curator_note=None)
        key = submission.class_key or (earlier.resource_class.key if earlier else "")
        resource_class = self._class(outer, key, embedded=True)
        before = replace(earlier, resource_class=resource_class) if earlier else Content(resource_class)
        # It is listed nowhere, so its type is name enough.
        if not (before.label if submission.label is None else submission.label).strip():
            submission = replace(submission, label=resource_class.label)
        try:
            content = self.validate(before, submission)
        except InvalidError as error:
            raise EmbeddedError(resource_class, error.faults) from None
        return stored.target_id if stored and earlier else new_id(), content

    def stub(self, outer: Field, given: NewStub) -> tuple[str, Content]:
        """Two fields that ask for the same stub get one."""
        if refusal := rules.why_not_create(self.access):
            raise InvalidValueError(str(refusal))
        if rules.open_transitions(self.access, None)[0].target.needs_complete:
            raise InvalidValueError(_("New records of this project must be complete, so there are no stubs."))
        resource_class = self._class(outer, given.class_key, embedded=False)
        label = " ".join(clean_text(given.label).split())
        if not 0 < len(label) <= MAX_LABEL:
            raise InvalidValueError(
                _("The new record needs a label of at most {limit} characters.").format(limit=MAX_LABEL)
            )
        content = Content(resource_class, label, resource_class.definition.restricted, incomplete=True)
        return derived_id(self._salt, resource_class.key, label), content

    def _class(self, outer: Field, key: str, *, embedded: bool) -> SchemaClass:
        """With no key, the only class that there is to choose."""
        ranges = self.access.schema.classes_in(outer.prop.definition.range_classes)
        choices = {each.key: each for each in ranges if each.embedded == embedded}
        if not choices:
            raise InvalidValueError(
                _("This field takes no embedded record.")
                if embedded
                else _("No new record can be made here.")
            )
        if not key and len(choices) == 1:
            return next(iter(choices.values()))
        if key not in choices:
            keys = ", ".join(list(choices)[:10])
            raise InvalidValueError(
                _("Choose one of the types that this field takes: {types}.").format(types=keys)
            )
        return choices[key]
