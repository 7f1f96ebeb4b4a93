"""A project of books, images and recordings that uses the built-in classes, and derives some of its own."""

import io
import json
import wave

from PIL import Image, ImageDraw

from ontology.formats.project_json import read_project
from sweet.resources.content import GivenValue, Submission
from sweet.resources.files.uploads import store_file
from sweet.resources.operations import create_resource, transition_resource
from tests.cast import ROUTES, Cast

CODE = "0C07"
RECTANGLE = '{"points":[{"x":0.1,"y":0.2},{"x":0.6,"y":0.7}],"type":"rectangle"}'
CIRCLE = '{"points":[{"x":0.75,"y":0.5}],"type":"circle","radius":{"x":0.1,"y":0.2}}'
TRIANGLE = '{"points":[{"x":0.2,"y":0.8},{"x":0.4,"y":0.8},{"x":0.3,"y":0.95}],"type":"polygon"}'

# Name: super-property, object and GUI element.
PROPERTIES = {
    "title": ("hasValue", "TextValue", "SimpleText"),
    "inBook": ("isPartOf", ":Book", "Searchbox"),
    "folio": ("seqnum", "IntValue", "Spinbox"),
    "scan": ("hasLinkTo", "StillImageRepresentation", "Searchbox"),
    "stampOn": ("isRegionOf", ":Photo", "Searchbox"),
    "glossOn": ("isAnnotationOf", ":Book", "Searchbox"),
    "secretlyIn": ("isPartOf", ":Book", "Searchbox"),
    "heardIn": ("hasLinkTo", "AudioRepresentation", "Searchbox"),
    "passage": ("hasValue", "IntervalValue", "Interval"),
    "outline": ("hasValue", "GeomValue", "Geometry"),
    "detail": ("hasRegionPreview", "RegionPreviewValue", "RegionPreview"),
}
# Name: superclass and cardinalities.
CLASSES = {
    "Book": ("Resource", {":title": "0-1"}),
    "Page": ("StillImageRepresentation", {":inBook": "1", ":folio": "0-1"}),
    "Leaf": ("Resource", {":inBook": "0-n", ":folio": "0-1", ":scan": "0-1", ":title": "0-1"}),
    "Insert": ("Resource", {":secretlyIn": "0-1"}),
    "Photo": ("StillImageRepresentation", {":outline": "0-1", ":title": "0-1"}),
    "Plate": ("StillImageRepresentation", {}),
    "Tape": ("AudioRepresentation", {":passage": "0-n"}),
    "Stamp": ("Region", {":stampOn": "1"}),
    "Gloss": ("Annotation", {":glossOn": "1-n"}),
    "Essay": (
        "Resource",
        {":scan": "0-1", ":outline": "0-1", ":heardIn": "0-1", ":passage": "0-n", ":detail": "0-n"},
    ),
}


def project_file():
    properties = [
        {
            "name": name,
            "labels": {"en": name.capitalize()},
            "super": [above],
            "object": kind,
            "gui_element": gui,
        }
        for name, (above, kind, gui) in PROPERTIES.items()
    ]
    classes = [
        {
            "name": name,
            "labels": {"en": name},
            "super": above,
            "cardinalities": [{"propname": prop, "cardinality": count} for prop, count in fields.items()],
        }
        for name, (above, fields) in CLASSES.items()
    ]
    project = {
        "shortcode": CODE,
        "shortname": "library",
        "longname": "Library",
        "default_permissions": "public",
        "default_permissions_overrule": {"private": ["lib:secretlyIn"], "limited_view": ["lib:Plate"]},
        "ontologies": [{"name": "lib", "label": "Library", "properties": properties, "resources": classes}],
    }
    return json.dumps({"project": project})


def key(name):
    """Built-in classes and properties have no prefix."""
    return f"lib:{name}" if name in PROPERTIES or name in CLASSES else name


def picture(width=800, height=400):
    image = Image.new("RGB", (width, height), "#e8dcc0")
    pen = ImageDraw.Draw(image)
    for top in range(30, height - 40, 45):
        pen.text(
            (30, top), f"Line {top // 45 + 1} of a page in a fair hand", fill="#40301c", font_size=width // 24
        )
    file = io.BytesIO()
    image.save(file, "PNG")
    return io.BytesIO(file.getvalue())


def silence(seconds=20):
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(2 * 8000 * seconds))
    return io.BytesIO(file.getvalue())


def make(access, class_name, label, *, incomplete=False, **values):
    """A value may be a record, a `GivenValue`, or a list of values."""

    def given(value):
        return value if isinstance(value, GivenValue) else GivenValue(getattr(value, "uid", value))

    listed = {key(name): each if isinstance(each, list) else [each] for name, each in values.items()}
    submitted = {name: [given(value) for value in each] for name, each in listed.items()}
    return create_resource(access, key(class_name), Submission(label, submitted, allow_incomplete=incomplete))


def make_image(access, class_name, label, size=(800, 400), **values):
    file = store_file(access, picture(*size), "image.png")
    return make(access, class_name, label, hasStillImageFileValue=file, **values)


def make_tape(access, label, **values):
    return make(access, "Tape", label, hasAudioFileValue=store_file(access, silence(), "tape.wav"), **values)


class Library(Cast):
    """`owner` makes the records, as drafts."""

    def __init__(self):
        super().__init__(read_project(project_file().encode()).definition)

    def make(self, class_name, label, **values):
        return make(self.owner, class_name, label, **values)

    def image(self, label="A photo", class_name="Photo", **values):
        return make_image(self.owner, class_name, label, **values)

    def tape(self, label="A tape", **values):
        return make_tape(self.owner, label, **values)

    def region(self, image, label="A region", **values):
        values = {"isRegionOf": image, "hasGeometry": RECTANGLE, "hasColor": "#00aa00", **values}
        return self.make("Region", label, **values)

    def publish(self, resource):
        for state in ROUTES["published"]:
            resource = transition_resource(
                self.curator if state == "published" else self.owner, resource.uid, state
            )
        return resource
