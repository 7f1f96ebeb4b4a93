"""The files that someone gives for a model, with folders and zips opened, and what each of them is."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from pathlib import Path, PurePosixPath

from django.utils.translation import gettext as _

from ontology.formats.project_json.limits import EXPANDED_BYTES, ZIP_ENTRIES, UnreadableError
from ontology.formats.project_json.sources import unzip
from ontology.iris import RDF
from standoff.characters import clean_text

SET_BYTES = EXPANDED_BYTES
SET_FILES = ZIP_ENTRIES
FOLDER_DEPTH = 20

_RDF_SUFFIXES = (".ttl", ".turtle", ".nt", ".n3", ".nq", ".trig", ".owl", ".rdf", ".rdfs", ".shacl", ".skos")
_OTHER_OWL_SUFFIXES = (".owx", ".ofn", ".omn")
_READ_IN_FOLDERS = (*_RDF_SUFFIXES, *_OTHER_OWL_SUFFIXES, ".jsonld", ".json", ".xml", ".txt", "")
_OFFICE_SUFFIXES = (".xlsx", ".xlsm", ".docx", ".pptx", ".ods", ".odt")
_JSON = re.compile(r'\s*(\{|\[\s*[{"])')
_JSON_LD_KEY = re.compile(r'"@(context|graph|id)"\s*:')
_PROJECT_KEY = re.compile(r'"project"\s*:\s*\{')
_XML = re.compile(r"\s*<([?!]|[\w.:-]+\s|html>)")
_TURTLE = re.compile(
    r"(?:\s++|#[^\r\n]*+)*+(@prefix|@base|(?i:prefix)\s+[\w.-]*:|(?i:base)\s*<|(<[^<>\s]*>|_:\S+\s)\s*<\w+:)"
)
_OTHER_OWL = re.compile(r"(?:\s++|#[^\r\n]*+)*+(Prefix|Ontology)(\s*\(|:\s)")


class Syntax(Enum):
    PROJECT = auto()
    JSON = auto()
    """Neither a project file nor JSON-LD, as far as can be told without parsing."""
    JSON_LD = auto()
    RDF_XML = auto()
    TURTLE = auto()
    OTHER_OWL = auto()
    ZIP = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class GivenFile:
    name: str
    content: bytes

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @cached_property
    def syntax(self) -> Syntax:
        """Told by the content. The name only decides whether what looks like nothing is a broken model."""
        if self.content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return Syntax.UNKNOWN if self.suffix in _OFFICE_SUFFIXES else Syntax.ZIP
        text = self.content.decode(json.detect_encoding(self.content), "replace").lstrip("\ufeff")
        if _JSON.match(text):
            is_linked = self.suffix == ".jsonld" or _JSON_LD_KEY.search(text)
            if _PROJECT_KEY.search(text) and (not is_linked or '"shortcode"' in text):
                return Syntax.PROJECT
            return Syntax.JSON_LD if is_linked else Syntax.JSON
        if _XML.match(text):
            is_rdf = RDF in text or self.suffix in (*_RDF_SUFFIXES, ".jsonld", ".owx")
            return (
                Syntax.RDF_XML if is_rdf and self.suffix not in (".html", ".htm", ".svg") else Syntax.UNKNOWN
            )
        if _OTHER_OWL.match(text) and self.suffix in (".owl", *_OTHER_OWL_SUFFIXES):
            return Syntax.OTHER_OWL
        if self.suffix in _RDF_SUFFIXES or _TURTLE.match(text):
            return Syntax.TURTLE
        return {".json": Syntax.JSON, ".jsonld": Syntax.JSON_LD}.get(self.suffix, Syntax.UNKNOWN)


def unpacked(files: Sequence[GivenFile]) -> list[GivenFile]:
    """The files, each zip replaced by what it holds. A zip within a zip stays closed."""
    _check_set(len(files), sum(len(each.content) for each in files))
    found: list[GivenFile] = []
    for file in files:
        name = clean_text(file.name)
        if file.syntax is not Syntax.ZIP:
            found.append(file if name == file.name else GivenFile(name, file.content))
            continue
        try:
            members = sorted(unzip(file.content).items())
        except UnreadableError as error:
            raise UnreadableError(str(error), name) from error
        found += (GivenFile(path, content) for path, content in members if not _is_hidden(path))
        _check_set(len(found), sum(len(each.content) for each in found))
    _check_set(len(found), sum(len(each.content) for each in found))
    return found


def from_disk(paths: Sequence[Path]) -> list[tuple[GivenFile, Path]]:
    """Each file with its path. In a folder, one that by its name is no model is listed, but not opened."""
    found: list[tuple[GivenFile, Path]] = []
    size = 0
    for given in paths:
        try:
            is_folder = given.is_dir()
            for path in _walk(given) if is_folder else [given]:
                content = b""
                if not is_folder or path.suffix.lower() in _READ_IN_FOLDERS:
                    with path.open("rb") as file:
                        content = file.read(SET_BYTES + 1 - size)
                name = path.relative_to(given).as_posix() if is_folder else path.name
                found.append((GivenFile(clean_text(name), content), path))
                _check_set(len(found), size := size + len(content))
        except OSError as error:
            message = _("The file cannot be read: {cause}.").format(cause=error.strerror)
            raise UnreadableError(message, clean_text(str(error.filename or given))) from error
    return found


def _walk(folder: Path, depth: int = 0) -> Iterator[Path]:
    if depth > FOLDER_DEPTH:
        message = _("The folders are nested more than {limit} levels deep.").format(limit=FOLDER_DEPTH)
        raise UnreadableError(message, clean_text(str(folder)))
    for path in sorted(each for each in folder.iterdir() if not _is_hidden(each.name)):
        if path.is_file():
            yield path
        elif path.is_dir() and not path.is_symlink():
            yield from _walk(path, depth + 1)


def _is_hidden(path: str) -> bool:
    return any(step.startswith((".", "~$")) or step == "__MACOSX" for step in path.split("/") if step != "..")


def _check_set(count: int, size: int) -> None:
    if size > SET_BYTES:
        message = _("The file, or all files together, are larger than {size} MB.")
        raise UnreadableError(message.format(size=SET_BYTES >> 20))
    if count > SET_FILES:
        raise UnreadableError(_("There are more than {count:,} files.").format(count=SET_FILES))
