"""A project with a class for each medium, and short ways to put files into it."""

import io
import json

from ontology.formats.project_json import read_project
from sweet.resources.content import GivenValue, Submission
from sweet.resources.files import previews
from sweet.resources.files.uploads import receive
from sweet.resources.operations import create_resource, transition_resource
from tests import samples
from tests.cast import ROUTES, Cast

CODE = "0F11"
BY, UNKNOWN = "http://rdfh.ch/licenses/cc-by-4.0", "http://rdfh.ch/licenses/unknown"
MEDIA = {
    "Photo": "StillImage",
    "Plate": "StillImage",
    "Film": "MovingImage",
    "Tape": "Audio",
    "Paper": "Document",
    "Transcript": "Text",
    "Parcel": "Archive",
    "Cast": "DDD",
}
EXAMPLES = {
    "Photo": samples.picture(),
    "Film": samples.mp4(),
    "Tape": samples.sound(),
    "Paper": samples.pages("PDF", 2),
    "Transcript": b"Dear Sir",
    "Parcel": samples.zipped(),
    "Cast": samples.GLB,
}
LEGAL = {
    "enabled_licenses": [BY, UNKNOWN],
    "data_license": BY,
    "data_copyright_holder": "The archive",
    "default_data_authorship": ["The studio"],
}


def project_file(code=CODE, profile="knora", **more):
    """The public may not have the files of a Plate."""
    title = {"name": "title", "labels": {"en": "Title"}, "super": ["hasValue"], "object": "TextValue"}
    fields = [{"propname": ":title", "cardinality": "0-1", "gui_order": 1}]
    classes = [
        {"name": name, "labels": {"en": name}, "super": f"{medium}Representation", "cardinalities": fields}
        for name, medium in MEDIA.items()
    ]
    project = {
        "shortcode": code,
        "shortname": f"media-{code}",
        "longname": "Collection",
        "default_permissions_overrule": {"limited_view": ["media:Plate"]},
        "ontologies": [{"name": "media", "label": "Media", "properties": [title], "resources": classes}],
    }
    return json.dumps({"project": project | more, "sweet": {"profile": profile}})


def key_of(class_name):
    return f"has{MEDIA[class_name]}FileValue"


def draw_previews():
    while previews.waiting().exists():
        previews.make_next_preview()


class Collection(Cast):
    def __init__(self, **options):
        super().__init__(read_project(project_file(**options).encode()).definition)

    def upload(self, content=EXAMPLES["Photo"], name="scan.png", user="owner"):
        return receive(getattr(self, user), io.BytesIO(content), name)

    def holding(self, value, class_name="Photo", *, state="draft", user="owner", private=False, **marks):
        """A record whose file is this value."""
        access = getattr(self, user)
        submission = Submission(
            "A record", {key_of(class_name): [GivenValue(value, private=private)]}, **marks
        )
        resource = create_resource(access, f"media:{class_name}", submission)
        for step, key in enumerate(ROUTES[state]):
            resource = transition_resource(self.curator if step else access, resource.uid, key)
        return resource
