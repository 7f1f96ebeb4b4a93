"""A number to type or step. It is a text input, because a number input drops what it cannot read."""

from sweet.web.editor.widgets.base import Widget


class Spinbox(Widget):
    template = "editor/widgets/spinbox.html"
