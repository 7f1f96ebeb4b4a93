"""Makes a demo project's records the way its editor and its curator would."""

from dataclasses import dataclass
from io import BytesIO

from sweet.resources import operations
from sweet.resources.content import Embedded, GivenValue, Submission
from sweet.resources.files.uploads import store_file
from workflow.access import Access

_STEPS = ("in-curation", "published", "withdrawn")


@dataclass(frozen=True)
class Studio:
    """Classes and properties go by their bare names. A list stands for several values."""

    editor: Access
    curator: Access

    def add(self, class_name: str, label: str, state: str = "published", /, **values: object) -> str:
        """The new record's id. A draft stays claimed by the editor."""
        submission = Submission(label, self.given(**values), allow_incomplete=state == "draft")
        resource = operations.create_resource(self.editor, self.key(class_name), submission)
        for step in _STEPS[: _STEPS.index(state) + 1] if state != "draft" else ():
            access = self.editor if step == _STEPS[0] else self.curator
            operations.transition_resource(access, resource.uid, step)
        return resource.uid

    def correct(self, resource_id: str, **values: object) -> None:
        """The curator changes a record and gives it back."""
        version = operations.claim_resource(self.curator, resource_id).version
        operations.update_resource(
            self.curator, resource_id, version, Submission(values=self.given(**values))
        )
        operations.share_resource(self.curator, resource_id)

    def embedded(self, label: str, **values: object) -> Embedded:
        return Embedded(Submission(label, self.given(**values)))

    def file(self, name: str, content: bytes) -> str:
        return store_file(self.editor, BytesIO(content), name)

    def given(self, **values: object) -> dict[str, list[GivenValue]]:
        return {
            self.key(name): [
                value if isinstance(value, GivenValue) else GivenValue(value)
                for value in (each if isinstance(each, list) else [each])
            ]
            for name, each in values.items()
        }

    def key(self, name: str) -> str:
        schema = self.editor.schema
        own = f"{schema.definition.ontologies[0].name}:{name}"
        return own if own in schema.classes or own in schema.properties else name
