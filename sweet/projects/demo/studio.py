"""Makes the demo's records the way its editor and its curator would."""

from dataclasses import dataclass

from sweet.resources import operations
from sweet.resources.content import GivenValue, Submission
from workflow.access import Access

_STEPS = ("in-curation", "published", "withdrawn")


@dataclass(frozen=True)
class Studio:
    editor: Access
    curator: Access

    def add(self, class_name: str, label: str, state: str = "published", **values: object) -> str:
        """The new record's id. A list stands for several values; a draft stays claimed by the editor."""
        schema = self.editor.schema

        def key(name: str) -> str:
            return f"letters:{name}" if f"letters:{name}" in schema.classes | schema.properties else name

        given = {
            key(name): [
                value if isinstance(value, GivenValue) else GivenValue(value)
                for value in (each if isinstance(each, list) else [each])
            ]
            for name, each in values.items()
        }
        submission = Submission(label, given, allow_incomplete=state == "draft")
        resource = operations.create_resource(self.editor, key(class_name), submission)
        for step in _STEPS[: _STEPS.index(state) + 1] if state != "draft" else ():
            operations.transition_resource(
                self.editor if step == _STEPS[0] else self.curator, resource.uid, step
            )
        return resource.uid
