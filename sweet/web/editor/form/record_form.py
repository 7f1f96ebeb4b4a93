"""The whole form: a record's sheet, with its type, its notes and whether it is restricted."""

from collections.abc import Sequence
from dataclasses import replace

from django.http import QueryDict
from django.utils.translation import gettext as _

from ontology.schema import SchemaClass
from ontology.values import Context
from sweet.resources.content import Submission
from sweet.resources.errors import Fault
from sweet.resources.models import Resource
from sweet.resources.queries import Record, context_for
from sweet.web.editor.form.sheet import Sheet, as_typed
from sweet.web.editor.form.submitting import Problem, Submitter, problems_in
from sweet.web.editor.ranges import ranges_of
from sweet.web.editor.widgets import Page, Widget, widget_for, widget_of
from sweet.web.editor.widgets.figures import starting_values
from workflow.access import Access
from workflow.models import Role


class RecordForm:
    def __init__(self, access: Access, resource_class: SchemaClass, record: Record | None = None) -> None:
        self.resource_class = resource_class
        context = record.context if record else Context(access.schema.lists)
        self.page = Page(access, context, resource_class=resource_class, record=record)
        self.sheet = Sheet(self.page, resource_class, record)
        self.note = record.note if record else ""
        self.curator_note = record.curator_note if record else ""
        self.restricted = record.resource.restricted if record else resource_class.definition.restricted
        self.curates = access.has(Role.CURATOR)
        self.problems: list[Problem] = []
        self.only_missing = False
        self._submitter = Submitter({entry.uuid: entry for entry in self.sheet.entries() if entry.uuid})

    def prefill(self, wanted: QueryDict, provider: Resource | None) -> None:
        """Starts a new record with values from its address, such as `?isPartOf=ID&seqnum=4&label=Leaf`."""
        texts = starting_values(self.resource_class)
        link, schema = self.resource_class.provider_field, self.resource_class.schema
        if (
            provider
            and link
            and provider.resource_class_id in schema.family_ids(link.prop.definition.range_classes)
        ):
            texts[link.prop.key] = provider.uid
        texts |= {key: wanted.get(key, "") for key in wanted}
        self.sheet.label = texts.get("label", "")
        for each in self.sheet.fields:
            offered = [choice for choice in each.ranges if not choice.embedded]
            if each.field.prop.key in texts and offered:
                each.entries = [entry := each.blank("0", offered[0])]
                entry.text = texts[each.field.prop.key]

    def make_copy(self) -> None:
        """Cuts the form loose from its record, so that saving makes a new one."""
        self.sheet.label = self.note = self.curator_note = ""
        for entry in self.sheet.entries():
            entry.uuid = ""

    def bind(self, posted: QueryDict) -> None:
        self.sheet.bind(posted)
        self.note = as_typed(posted.get("note", self.note))
        if self.curates:
            self.curator_note = as_typed(posted.get("curator_note", self.curator_note))
            self.restricted = posted.get("restricted", str(self.restricted).lower()) == "true"
        elif self.page.record is None:
            # A new record that is made from a restricted one stays restricted.
            self.restricted = self.restricted or posted.get("restricted") == "true"

    def submission(self, *, allow_incomplete: bool) -> Submission:
        stored = self.page.record.resource.restricted if self.page.record else None
        return replace(
            self._submitter.submission(self.sheet),
            allow_incomplete=allow_incomplete,
            restricted=None if self.restricted == stored else self.restricted,
            note=self.note,
            curator_note=self.curator_note if self.curates else None,
        )

    def add_faults(self, faults: Sequence[Fault]) -> None:
        """Puts each fault beside its input, and lists them all."""
        labels = {"class": _("Type"), "note": _("Note"), "curator_note": _("Curator's note")}
        self.problems = [
            Problem(labels.get(fault.field, ""), fault.message, fault.field)
            for fault in faults
            if not self._submitter.place(self.sheet, fault)
        ]
        self.problems += problems_in(self.sheet)
        self.only_missing = all(fault.missing for fault in faults)

    def know_referred_records(self) -> None:
        """Looks up the labels of the records that entries refer to, where the record's own are not enough."""
        referred = {name for entry in self.sheet.entries() for name in widget_of(entry).referred(entry)}
        self.page = replace(self.page, context=context_for(self.page.access, referred))

    @property
    def stylesheets(self) -> list[str]:
        return sorted({widget.stylesheet for widget in self._widgets()} - {""})

    @property
    def strings(self) -> dict[str, object]:
        """The wording that the widgets' scripts need, by the id under which they look for it."""
        return {widget.strings_id: widget.strings for widget in self._widgets() if widget.strings}

    def _widgets(self) -> set[Widget]:
        """Those of the embedded records that can be added too."""
        schema = self.resource_class.schema
        props = {each.field.prop for each in self.sheet.all_fields}
        waiting = list(props) if schema.has_embedded else []
        while waiting:
            classes = (each.resource_class for each in ranges_of(schema, waiting.pop()) if each.embedded)
            new = {field.prop for each in classes if each for field in each.fields} - props
            props |= new
            waiting += new
        return {widget_for(prop, name) for prop in props for name in prop.definition.value_types}
