"""The widgets, and the table that says which one serves a GUI element."""

from ontology.schema import SchemaProperty
from ontology.values import VALUE_TYPES
from sweet.web.editor.widgets.base import Entry, Page, Widget
from sweet.web.editor.widgets.checkbox import Checkbox
from sweet.web.editor.widgets.color import Colorpicker
from sweet.web.editor.widgets.date import DateBox
from sweet.web.editor.widgets.external import ExternalBoxes
from sweet.web.editor.widgets.fileupload import Fileupload
from sweet.web.editor.widgets.geometry import Geometry
from sweet.web.editor.widgets.geonames import PlacePicker
from sweet.web.editor.widgets.interval import Interval
from sweet.web.editor.widgets.region_preview import RegionPreview
from sweet.web.editor.widgets.richtext import RichtextEditor
from sweet.web.editor.widgets.searchbox import Searchbox
from sweet.web.editor.widgets.slider import Slider
from sweet.web.editor.widgets.spinbox import Spinbox
from sweet.web.editor.widgets.terms import Pulldown, Radio, TermPicker
from sweet.web.editor.widgets.text import SimpleText, Textarea, UriBox
from sweet.web.editor.widgets.timestamp import TimeStamp

__all__ = ["WIDGETS", "Entry", "Page", "Widget", "widget_for", "widget_of"]

# A key is a GUI element, or `element/value type` where that type needs a widget of its own.
WIDGETS: dict[str, Widget] = {
    "SimpleText": SimpleText(),
    "SimpleText/uri": UriBox(),
    "Textarea": Textarea(),
    "Richtext": RichtextEditor(),
    "Spinbox": Spinbox(),
    "Checkbox": Checkbox(),
    "Date": DateBox(),
    "TimeStamp": TimeStamp(),
    "Slider": Slider(),
    "Colorpicker": Colorpicker(),
    "Geonames": PlacePicker(),
    "SimpleText/external": ExternalBoxes(),
    "List": TermPicker(),
    "Pulldown": Pulldown(),
    "Radio": Radio(),
    "Searchbox": Searchbox(),
    "Fileupload": Fileupload(),
    "Geometry": Geometry(),
    "Interval": Interval(),
    "RegionPreview": RegionPreview(),
}


def widget_for(prop: SchemaProperty, value_type: str) -> Widget:
    """The property's element if it fits the type, else the type's default, else a line of text."""
    elements = VALUE_TYPES[value_type].gui_elements
    element = prop.definition.gui_element if prop.definition.gui_element in elements else elements[0]
    return WIDGETS.get(f"{element}/{value_type}") or WIDGETS.get(element) or WIDGETS["SimpleText"]


def widget_of(entry: Entry) -> Widget:
    return widget_for(entry.field.prop, entry.type)
