"""What the widgets share that have a box for each part of a value."""

import json
from collections.abc import Mapping
from typing import Any, ClassVar

from sweet.web.editor.widgets.base import Entry, Page, Widget


class Parts(Widget):
    """The entry's text is a JSON object of what each box holds. The first box has the entry's own name."""

    parts: ClassVar[tuple[str, ...]]

    def posted_text(self, posted: Mapping[str, Any], name: str) -> str:
        names = [name, *(f"{name}-{part}" for part in self.parts[1:])]
        return self.joined(*(str(posted.get(each, "")).replace("\r\n", "\n") for each in names))

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return {"parts": self.split(entry)}

    def joined(self, *texts: str) -> str:
        return json.dumps(dict(zip(self.parts, texts, strict=True)))

    def split(self, entry: Entry) -> dict[str, str]:
        """Any other text, such as one from the form's address, goes into the first box."""
        try:
            given = json.loads(entry.text)
        except (ValueError, RecursionError):
            given = None
        if not isinstance(given, dict):
            given = {self.parts[0]: entry.text}
        return {part: str(given.get(part, "")) for part in self.parts}
