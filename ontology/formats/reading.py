"""The one way in for a model: a project file or a set of RDF files, loose, in a folder or in a zip."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.utils.translation import gettext as _

from ontology.formats.given import SET_BYTES, SET_FILES, GivenFile, Syntax, from_disk, unpacked
from ontology.formats.project_json import Reading, read_project
from ontology.formats.project_json.limits import UnreadableError
from ontology.formats.rdf.leftovers import some_of
from ontology.formats.rdf.reading import read_rdf
from ontology.report import Finding, Report

__all__ = ["SET_BYTES", "SET_FILES", "GivenFile", "Reading", "read_model", "read_model_paths"]

_RDF = (Syntax.TURTLE, Syntax.RDF_XML, Syntax.JSON_LD, Syntax.OTHER_OWL)


def read_model(
    files: Sequence[GivenFile], *, shortcode: str = "", shortname: str = "", lists_only: bool = False
) -> Reading:
    """No content makes this raise. `shortcode` and `shortname` replace those of the files."""
    return _read(files, {}, shortcode, shortname, lists_only)


def read_model_paths(
    paths: Sequence[Path], *, shortcode: str = "", shortname: str = "", lists_only: bool = False
) -> Reading:
    """As `read_model`, for files and folders. A project file's workbooks are looked for beside it."""
    try:
        found = from_disk(paths)
    except UnreadableError as error:
        return _refused(str(error), error.place)
    folders = {file.name: path.parent for file, path in found}
    return _read([file for file, _path in found], folders, shortcode, shortname, lists_only)


def _read(
    given: Sequence[GivenFile], folders: Mapping[str, Path], shortcode: str, shortname: str, lists_only: bool
) -> Reading:
    try:
        files = unpacked(given)
    except UnreadableError as error:
        return _refused(str(error), error.place)
    rdf = [each for each in files if each.syntax in _RDF]
    projects = [each for each in files if each.syntax is Syntax.PROJECT]
    if rdf and not projects:
        return read_rdf(files, shortcode=shortcode, shortname=shortname, lists_only=lists_only)
    # The reader of project files is best at saying what is wrong with one.
    projects = projects or [each for each in files if each.syntax is Syntax.JSON]
    if not projects and len(given) == 1 and given[0].syntax is not Syntax.ZIP:
        projects = files
    if len(projects) != 1:
        return _refused(_not_one(projects, files))
    project, folder = projects[0], folders.get(projects[0].name)
    workbooks = [] if folder else [each for each in files if each.syntax is Syntax.UNKNOWN]
    reading = read_project(
        _zipped(project, workbooks) if len(files) > 1 and not folder else project.content,
        folder=folder,
        shortcode=shortcode,
        shortname=shortname,
        lists_only=lists_only,
    )
    if not rdf:
        return reading
    message = _("A project file is loaded by itself, so these were not read: {names}.")
    unread = Finding("", message.format(names=some_of([each.name for each in rdf])))
    return replace(reading, report=Report(reading.report.errors, [unread, *reading.report.warnings]))


def _not_one(projects: Sequence[GivenFile], files: Sequence[GivenFile]) -> str:
    if projects:
        message = _("Give exactly one project file; there are {count}: {names}.")
        return message.format(count=len(projects), names=some_of([each.name for each in projects]))
    message = _("There is no project file in JSON, and no ontology in Turtle, RDF/XML, N-Triples or JSON-LD.")
    found = _("There is only: {names}.").format(names=some_of([each.name for each in files]))
    return f"{message} {found}" if files else message


def _zipped(project: GivenFile, workbooks: Sequence[GivenFile]) -> bytes:
    """The form in which the reader of project files takes the workbooks that a project names."""
    members = {each.name: each.content for each in workbooks if each.name}
    members[project.name if project.suffix == ".json" else f"{project.name}.json"] = project.content
    buffer = BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _refused(message: str, place: str = "") -> Reading:
    return Reading(None, Report([Finding(place, message)]))
