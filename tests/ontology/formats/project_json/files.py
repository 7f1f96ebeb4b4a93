"""Small project files for the tests of reading and loading."""

import json
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook

from ontology.formats.project_json import read_project

NS = "http://www.knora.org/ontology/0ABC/post#"
ONTOLOGY = "$.project.ontologies[0]"


def prop(name, holds="TextValue", element="SimpleText", **more):
    return {"name": name, "labels": {"en": name}, "object": holds, "gui_element": element, **more}


def link(name, target, **more):
    return prop(name, target, "Searchbox", **more)


def record_class(name, fields=None, **more):
    cardinalities = [{"propname": key, "cardinality": value} for key, value in (fields or {}).items()]
    return {"name": name, "labels": {"en": name}, "super": "Resource", "cardinalities": cardinalities, **more}


def node(name, *children):
    return {"name": name, "labels": {"en": name}, "nodes": list(children)}


def user(name, **more):
    return {"username": name, "email": f"{name}@example.org", "password": "seven brown herons", **more}


def document(properties=(), classes=(), top=None, **project):
    ontology = {"name": "post", "label": "Post", "properties": list(properties), "resources": list(classes)}
    head = {"shortcode": "0ABC", "shortname": "letters", "longname": "Letters", "ontologies": [ontology]}
    return {**(top or {}), "project": {**head, **project}}


def read(given, **options):
    return read_project(json.dumps(given).encode(), **options)


def places(findings):
    return [finding.place for finding in findings]


def by_name(parts):
    return {part.name: part for part in parts}


def zipped(files, method=ZIP_DEFLATED):
    content = BytesIO()
    with ZipFile(content, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, json.dumps(data) if isinstance(data, dict) else data)
    return content.getvalue()


def workbook(*rows, second_sheet=False):
    book, content = Workbook(), BytesIO()
    book.active.title = "Terms"
    if second_sheet:
        book.create_sheet("Notes")
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


def full_document():
    """A valid file that uses most of the format."""
    return document(
        [
            prop(
                "title", super=["hasValue", "dcterms:title"], gui_attributes={"size": 40, "maxlength": "200"}
            ),
            prop("subtitle", super=[":title"], subject=":Letter"),
            prop("text", element="Richtext", comments={"de": "Wortlaut für Übersetzer"}),
            prop("weight", "DecimalValue", "Slider", gui_attributes=["min=0", "max=2.5"]),
            prop("sealed", "BooleanValue", "Checkbox"),
            prop("genre", "ListValue", "List", gui_attributes={"hlist": "genres"}),
            link("sender", ":Person", super=["hasLinkTo"]),
            link("scribe", ":Scribe", super=[":sender"]),
            link("about", "Resource"),
        ],
        [
            record_class("Item", {":title": "1-n", ":sender": "0-n", ":about": "0-n"}),
            record_class("Letter", {":subtitle": "1", ":text": "0-1", ":scribe": "0-1"}, super=":Item"),
            record_class("Card", {":weight": "0-1", ":sealed": "1", ":genre": "0-n"}, super=[":Letter"]),
            record_class("Person", {":title": "1"}),
            record_class("Scribe", super=":Person"),
            record_class("Scan", {"isPartOf": "1", "seqnum": "1"}, super="StillImageRepresentation"),
        ],
        top={
            "prefixes": {"dcterms": "http://purl.org/dc/terms/"},
            "sweet": {
                "classes": {"post:Item": {"abstract": True}},
                "properties": {"post:about": {"ranges": {"classes": [":Person"], "lists": ["genres"]}}},
            },
        },
        descriptions={"fr": "Lettres de l’été"},
        keywords=["post"],
        default_permissions="public",
        default_permissions_overrule={"private": ["post:Person"], "limited_view": "all"},
        lists=[node("genres", node("prose", node("essay"), node("report")), node("verse"))],
        groups=[{"name": "scribes", "descriptions": {"en": "Scribes"}, "selfjoin": False, "status": True}],
        users=[
            user("ada", lang="de", projects=[":admin"], groups=[":scribes"]),
            user("ben", givenName="Ben"),
        ],
    )
