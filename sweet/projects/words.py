"""What value types, widgets and their settings are called, in the model editor and in its log alike."""

from django.utils.translation import gettext_lazy

KINDS = {
    "text": gettext_lazy("Text"),
    "richtext": gettext_lazy("Formatted text"),
    "date": gettext_lazy("Date"),
    "link": gettext_lazy("Link to another record"),
    "list": gettext_lazy("Term from a list"),
    "integer": gettext_lazy("Whole number"),
    "decimal": gettext_lazy("Decimal number"),
    "boolean": gettext_lazy("Yes or no"),
    "uri": gettext_lazy("Web address"),
    "geoname": gettext_lazy("Place"),
    "time": gettext_lazy("Date with time of day"),
    "color": gettext_lazy("Colour"),
    "link+list": gettext_lazy("Link or term"),
    "interval": gettext_lazy("Start and end in a recording"),
    "geometry": gettext_lazy("Shape on an image"),
    "region-preview": gettext_lazy("Preview of an image region"),
    "external": gettext_lazy("External resource"),
    "file": gettext_lazy("File"),
}

WIDGETS = {
    "SimpleText": gettext_lazy("One line"),
    "Textarea": gettext_lazy("Several lines"),
    "Spinbox": gettext_lazy("Number with − and +"),
    "Slider": gettext_lazy("Slider"),
    "List": gettext_lazy("Search and browse"),
    "Pulldown": gettext_lazy("Pull-down menu"),
    "Radio": gettext_lazy("Radio buttons"),
    "Searchbox": gettext_lazy("Search box"),
    "Geometry": gettext_lazy("Drawing"),
    "Interval": gettext_lazy("Start and end"),
    "Richtext": gettext_lazy("Text editor"),
    "Date": gettext_lazy("Date box"),
    "TimeStamp": gettext_lazy("Date and time boxes"),
    "Checkbox": gettext_lazy("Checkbox"),
    "Colorpicker": gettext_lazy("Colour picker"),
    "Geonames": gettext_lazy("Place search"),
    "RegionPreview": gettext_lazy("Region picker"),
}

ATTRIBUTES = {
    "size": gettext_lazy("Width in characters"),
    "maxlength": gettext_lazy("Most characters"),
    "cols": gettext_lazy("Width in characters"),
    "rows": gettext_lazy("Height in lines"),
    "width": gettext_lazy("Width in percent"),
    "wrap": gettext_lazy("Long lines"),
    "soft": gettext_lazy("Wrap on screen only"),
    "hard": gettext_lazy("Save the line breaks"),
    "min": gettext_lazy("Lowest number"),
    "max": gettext_lazy("Highest number"),
    "numprops": gettext_lazy("Values shown per match"),
    "ncolors": gettext_lazy("Number of swatches"),
}
