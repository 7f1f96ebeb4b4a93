"""Exports the records of a selection, as far as the reader may see them."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from pyoxigraph import RdfFormat

from ontology.models import Profile
from ontology.report import Report
from ontology.texts import reading_in, reading_language
from sweet.exchange.exporting.batches import Chosen
from sweet.exchange.exporting.download import Download
from sweet.exchange.exporting.dsp_xml import DspWriter
from sweet.exchange.exporting.media_zip import write_zip
from sweet.exchange.exporting.rdf import write_rdf
from sweet.exchange.sheets.export import write_csv, write_xlsx
from sweet.resources.errors import Fault, InvalidError
from sweet.resources.queries import Selection
from workflow.access import Access
from workflow.rules import NotAllowedError

RDF_FORMATS = {"turtle": RdfFormat.TURTLE, "ntriples": RdfFormat.N_TRIPLES, "jsonld": RdfFormat.JSON_LD}
# Each with its file's ending and its media type.
RECORD_FORMATS = {
    **{name: (each.file_extension, each.media_type) for name, each in RDF_FORMATS.items()},
    "csv": ("csv", "text/csv; charset=utf-8"),
    "xlsx": ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "dsp-xml": ("xml", "application/xml"),
    "dsp-zip": ("zip", "application/zip"),
}


def export_records(
    access: Access, selection: Selection, file_format: str, *, profile: str = "", history: bool = False
) -> Download:
    """Refuses at once, or not at all. `profile` defaults to the project's, and with `history` to knora."""
    _check(access, file_format, profile, history)
    report = Report()
    if file_format in RDF_FORMATS:
        profile = profile or (Profile.KNORA if history else access.project.profile)
        chosen = Chosen(access, selection, with_deleted=history)
        chunks = write_rdf(chosen, RDF_FORMATS[file_format], profile, history, report)
    elif file_format == "dsp-zip":
        chunks = write_zip(DspWriter(Chosen(access, selection)), report)
    elif file_format == "dsp-xml":
        chunks = _without_media(DspWriter(Chosen(access, selection)), report)
    else:
        chunks = (write_csv if file_format == "csv" else write_xlsx)(access, selection)
    ending, content_type = RECORD_FORMATS[file_format]
    what = selection.resource_class.definition.name if selection.resource_class else "records"
    name = f"{access.project.shortname}-{what}.{ending}"
    return Download(name, content_type, _in_language(reading_language(), chunks), report)


def _check(access: Access, file_format: str, profile: str, history: bool) -> None:
    faults = []
    if file_format not in RECORD_FORMATS:
        faults.append(Fault("format", _("Choose a format: {names}.").format(names=", ".join(RECORD_FORMATS))))
    if profile not in ("", *Profile.values):
        faults.append(Fault("profile", _('The profile is either "knora" or "plain".')))
    if history and (file_format not in RDF_FORMATS or profile == Profile.PLAIN):
        faults.append(Fault("history", _("Only RDF in the knora profile can hold the history.")))
    if faults:
        raise InvalidError(faults)
    if history and not access.is_member:
        raise NotAllowedError(_("The history is not public. Only members of the project can export it."))


def _without_media(writer: DspWriter, report: Report) -> Iterator[bytes]:
    yield from writer.chunks()
    if count := len(writer.media):
        message = ngettext(
            "The XML names {count} media file. Export a zip (dsp-zip) to get it too.",
            "The XML names {count} media files. Export a zip (dsp-zip) to get them too.",
            count,
        )
        report.warn("", message.format(count=count))


def _in_language(language: str, chunks: Iterator[bytes]) -> Iterator[bytes]:
    """A response is streamed after its view has returned, and has left the reader's language."""
    while True:
        with reading_in(language):
            chunk = next(chunks, None)
        if chunk is None:
            return
        if chunk:
            yield chunk
