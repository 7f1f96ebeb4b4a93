"""What the widgets share that choose one thing by searching for it."""

from collections.abc import Mapping
from typing import Any

from sweet.web.editor.widgets.base import Widget


class Picker(Widget):
    """A hidden input holds the choice. With none made, what was typed is posted, so that it is not lost."""

    template = "editor/widgets/picker.html"

    def posted_text(self, posted: Mapping[str, Any], name: str) -> str:
        return super().posted_text(posted, name) or super().posted_text(posted, f"{name}-typed")
