"""Short ways to write data files, import them, and look at what is stored."""

import pytest

from ontology.values import Context
from sweet.exchange.importing import Options, findings_of, running
from sweet.resources.content import is_stray
from sweet.resources.models import Resource
from sweet.resources.stored import load

TAGS = {
    "sent": "date",
    "born": "date",
    "genre": "list",
    "pages": "integer",
    "price": "decimal",
    "size": "integer",
}
TAGS |= dict.fromkeys(("author", "keeper", "lab", "insert", "tag", "origin"), "resptr")
HIDDEN = '<permissions id="hidden"><allow group="ProjectMember">D</allow></permissions>'


def prop(name, *values, tag=None, **attributes):
    tag = tag or TAGS.get(name, "text")
    marks = "".join(f' {key}="{value}"' for key, value in attributes.items())
    elements = "".join(f"<{tag}{marks}>{each}</{tag}>" for each in values)
    return f'<{tag}-prop name=":{name}">{elements}</{tag}-prop>'


def record(restype, name, *children, label=None, more="", **values):
    """On one line. The label is the id in capitals."""
    given = (prop(key, *each) if isinstance(each, list) else prop(key, each) for key, each in values.items())
    label = name.upper() if label is None else label
    inside = "".join([*children, *given])
    return f'<resource id="{name}" label="{label}" restype=":{restype}" {more}>{inside}</resource>'


def letter(name, *children, **values):
    return record("Letter", name, *children, **{"title": "A title", **values})


def document(*lines):
    """The first of the lines is line 2."""
    root = '<knora xmlns="https://dasch.swiss/schema" xmlns:sweet="urn:sweet:data">'
    return "\n".join([root, *lines, "</knora>"])


class Importer:
    def __init__(self, folder):
        self.folder = folder

    def file(self, access, content, name="data.xml", *, dry_run=False, watcher=None, **options):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return running.import_file(access, path, Options(**options), dry_run=dry_run, watcher=watcher)

    def __call__(self, access, *lines, **options):
        return self.file(access, document(*lines), **options)


@pytest.fixture
def bring(tmp_path):
    return Importer(tmp_path)


def errors(job):
    return [f"{each.place}: {each.message}" for each in findings_of(job) if each.error]


def warnings(job):
    return [f"{each.place}: {each.message}" for each in findings_of(job) if not each.error]


def counts(job):
    return job.created, job.updated, job.unchanged


def row(label, access=None):
    rows = Resource.objects.filter(label=label, parent=None)
    return rows.get(project=access.project) if access else rows.get()


def labels():
    return sorted(Resource.objects.filter(deleted_at=None, parent=None).values_list("label", flat=True))


def content(access, label):
    return load(access.schema, row(label, access)).content


def values(access, label, *, strays=False):
    """Their spellings by property name. A link is its target's label."""
    held, found = content(access, label), {}
    for value in held.values:
        if is_stray(held.resource_class, value) == strays:
            spelling = value.value_type.canonical(value.data, Context(access.schema.lists))
            name = access.schema.properties_by_id[value.property_id].definition.name
            found.setdefault(name, []).append(
                Resource.objects.get(uid=spelling).label if value.target_id else spelling
            )
    return found


def everything(access):
    """All of a project's records, with IRIs in place of ids, so that two projects can be compared."""
    rows = list(Resource.objects.filter(project=access.project))
    iris = {each.uid: each.iri_in(access.project) for each in rows}
    context = Context(access.schema.lists)

    def spelt(value):
        if value.inner:
            return told(value.inner), iris[value.target_id]
        if value.type == "file":
            return {key: fact for key, fact in value.data.items() if key != "internal_filename"}
        return value.value_type.canonical(value.value_type.retarget(value.data, iris), context)

    def told(held):
        properties = access.schema.properties_by_id
        listed = [
            (properties[v.property_id].key, v.type, spelt(v), v.language, v.comment, v.private)
            for v in held.values
        ]
        marks = held.restricted, held.incomplete, held.note, held.curator_note
        return held.resource_class.key, held.label, marks, sorted(listed, key=lambda each: each[0])

    outer = (each for each in rows if not (each.parent_id or each.deleted_at))
    return {iris[each.uid]: (told(load(access.schema, each).content), each.created_at) for each in outer}
