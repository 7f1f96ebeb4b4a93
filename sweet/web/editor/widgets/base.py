"""What every widget provides."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeVar, cast

from django.forms.utils import flatatt
from django.utils.html import format_html

from ontology.schema import Field, SchemaClass
from ontology.values import VALUE_TYPES, Context
from ontology.values.datatypes import allows_language, needs_language
from standoff import Footnote
from sweet.resources.models import Value
from sweet.resources.queries import Record
from sweet.web.editor.ranges import Range
from sweet.web.links import record_url
from workflow.access import Access

T = TypeVar("T")


@dataclass(frozen=True)
class Page:
    """The page on which values are shown or edited. It gathers the footnotes of the texts that it shows."""

    access: Access
    context: Context
    footnotes: list[Footnote] = field(default_factory=list)
    resource_class: SchemaClass | None = None
    """That of the form, if the page has one."""
    record: Record | None = None
    _done: dict[object, object] = field(default_factory=dict, init=False)

    def once(self, work: Callable[["Page"], T]) -> T:
        """What `work` gives for this page, so that any number of values can share one query."""
        if work not in self._done:
            self._done[work] = work(self)
        return cast(T, self._done[work])

    def fellows_of(self, value: Value) -> Sequence[Value]:
        """The values of the same field, with this one. A stray value stands alone."""
        fields = self.record.values.values() if self.record else ()
        return next((values for values in fields if value in values), [value])

    def label_of(self, resource_id: str) -> str | None:
        target = self.context.targets.get(resource_id)
        return target.label if target else None

    def url_of(self, resource_id: str) -> str | None:
        """None where the reader may not see the record."""
        return None if self.label_of(resource_id) is None else record_url(self.access, resource_id)


@dataclass
class Entry:
    """One value's inputs. `text` is what the widget's own input holds, whether or not it can be read."""

    field: Field
    key: str
    type: str
    text: str = ""
    uuid: str = ""
    language: str = ""
    comment: str = ""
    private: bool = False
    error: str = ""
    prefix: str = ""
    """Sets the inputs of an embedded record apart."""
    range: Range | None = None
    """None until one of a property's several ranges is chosen."""
    stub: str = ""
    """The class of the record that is to be made, with `text` as its label."""
    retyped: bool = False
    """The model has given the field another type since the text was typed."""

    @property
    def name(self) -> str:
        """The input's name and id. The names of the value's other inputs start with it."""
        return f"{self.prefix}f{self.field.prop.id}-{self.key}"

    @property
    def question(self) -> dict[str, str]:
        """What tells the server which values a picker may offer."""
        field = self.field
        return {
            "property": field.prop.key,
            "range": self.range.key if self.range else "",
            "class": field.varied_in,
        }

    @property
    def gui(self) -> Mapping[str, str]:
        return self.field.prop.definition.gui_attributes

    @property
    def has_language(self) -> bool:
        """Whether it is among the details. One that the field does not take shows, so that it can go."""
        kind = VALUE_TYPES[self.type]
        offered = allows_language(self.field.prop.definition, kind) or (kind.has_language and self.language)
        return bool(offered) and not self.needs_language

    @property
    def needs_language(self) -> bool:
        return needs_language(self.field.prop.definition, VALUE_TYPES[self.type])

    @property
    def has_details(self) -> bool:
        return bool(self.comment or self.private or (self.language and self.has_language))

    @property
    def aria(self) -> str:
        """The attributes that tie a control to its label, its help and its error."""
        prefix = f"{self.prefix}f{self.field.prop.id}"
        described = [f"{prefix}-help"] * bool(self.field.prop.comment) + [f"{self.name}-error"] * bool(
            self.error
        )
        return flatatt(
            {
                "aria-labelledby": f"{prefix}-label",
                "aria-describedby": " ".join(described) or None,
                "aria-invalid": "true" if self.error else None,
                "aria-required": "true" if self.field.required else None,
            }
        )


class Widget:
    """Shows a value, and edits it as one string. By default that is the value's canonical spelling."""

    template: ClassVar[str]
    stylesheet: ClassVar[str] = ""
    """A file of static/css/extra that only forms with this widget load."""
    strings: ClassVar[Mapping[str, object]] = {}
    """Wording for the widget's script. The form holds it once, as JSON under `strings_id`."""

    @property
    def strings_id(self) -> str:
        return f"strings-{type(self).__name__}"

    def fitting(self, entry: Entry, page: Page) -> "Widget":
        """The widget that draws this entry, where it does not fit this one. It must post the same string."""
        return self

    def default_text(self, field: Field) -> str:
        """What the input holds in a new record."""
        return ""

    def text(self, value: Value, page: Page) -> str:
        """What the input holds for a stored value. Posted back as it is, it leaves the value untouched."""
        return str(VALUE_TYPES[value.type].canonical(value.data, page.context))

    def posted_text(self, posted: Mapping[str, Any], name: str) -> str:
        return str(posted.get(name, ""))

    def given(self, entry: Entry) -> object | None:
        """What the value type is to parse, or None for an empty input. May raise `InvalidValueError`."""
        return entry.text if entry.text.strip() else None

    def referred(self, entry: Entry) -> tuple[str, ...]:
        """The ids of the records that `context` needs the page to know."""
        return ()

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        """What the template gets besides `entry` and `widget`."""
        return {}

    def show(self, value: Value, page: Page) -> str:
        """The value as HTML for reading."""
        text = VALUE_TYPES[value.type].display(value.data, page.context)
        return format_html('<div class="plain" dir="auto">{}</div>', text)
