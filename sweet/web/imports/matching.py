"""The page on which a sheet's columns are matched. Each change is saved, and shown in the preview."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from ontology.schema import by_label
from ontology.values import VALUE_TYPES
from standoff.characters import clean_text
from sweet.exchange import importing
from sweet.exchange.importing.incoming import UnreadableError
from sweet.exchange.models import ImportJob
from sweet.exchange.sheets.matching import Column
from sweet.exchange.sheets.names import CREDIT, Own, heading_for, takes_file, takes_language
from sweet.exchange.sheets.options import IGNORE
from sweet.exchange.sheets.preview import Preview, preview_of
from sweet.exchange.sheets.tables.cells import UnreadableSheetError
from sweet.exchange.sheets.tables.csv_reader import SEPARATORS
from sweet.exchange.sheets.tables.decoding import ENCODINGS
from sweet.resources.errors import InvalidError
from sweet.web.access import is_htmx, onwards, project_view, whole_number
from sweet.web.frame import render_page
from sweet.web.imports.job import job_crumbs
from sweet.web.links import project_url
from workflow.access import Access
from workflow.rules import ConflictError

_TEXT_OPTIONS = ("sheet", "encoding", "separator", "dates", "decimals", "timezone", "label_column")
_SHAPING = ("sheet", "encoding", "separator", "header_row")
"""The options on which it depends what columns there are."""


@dataclass(frozen=True)
class _Line:
    """A column, as the form has it. `chosen` is empty where the heading decides."""

    column: Column
    examples: list[str]
    automatic: str
    chosen: str
    meaning: str
    has_language: bool
    fault: str


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@project_view
def matching(request: HttpRequest, access: Access, job_id: str) -> HttpResponse:
    job = importing.find_job(access, job_id)
    own_page, error = project_url(access, "import", job.uid), ""
    if job.busy or job.format != ImportJob.Format.SHEET or not job.uploaded:
        return onwards(request, own_page)
    if request.method == "POST":
        try:
            job = importing.set_options(access, job.uid, _posted(access, job, request.POST))
            if "check" in request.POST:
                importing.start_check(access, job.uid)
                return onwards(request, own_page)
            if not is_htmx(request):
                return redirect(request.path)
        except (InvalidError, ConflictError) as refusal:
            error = refusal.faults[0].message if isinstance(refusal, InvalidError) else str(refusal)
    template = "imports/matching_form.html" if is_htmx(request) else "imports/matching.html"
    context = {"job": job, "error": error, **_shown(access, job)}
    crumbs = job_crumbs(access, job, _("Columns"))
    return render_page(request, access, template, context, crumbs=crumbs, status=400 if error else 200)


def _posted(access: Access, job: ImportJob, form: QueryDict) -> importing.Options:
    def text(name: str) -> str:
        return clean_text(form.get(name, "")[:400])

    chosen: dict[str, Any] = {name: text(name) for name in _TEXT_OPTIONS}
    chosen["header_row"] = whole_number(text("header_row").strip())
    same_columns = all((chosen[name] or None) == job.reader_options.get(name) for name in _SHAPING)
    # The class that a name has suggested is kept for a corrected file, which may have another name.
    class_key = text("class") or (text("suggested") if "check" in form and same_columns else "")
    resource_class = access.schema.classes.get(class_key) if class_key != job.class_key else None
    # Another class has other properties, so what was chosen among the old ones goes.
    gone = (
        access.schema.properties.keys() - {each.prop.key for each in resource_class.fields}
        if resource_class
        else ()
    )
    chosen["columns"] = {}
    for index in form.getlist("column") if same_columns else ():
        target, language = text(f"target-{index}"), text(f"language-{index}").strip().lower()
        if language != text(f"found-language-{index}") and f"language-{index}" in form:
            target = target or text(f"found-{index}")
        if target and target not in gone:
            prop = access.schema.properties.get(target)
            is_text = prop and any(VALUE_TYPES[each].has_language for each in prop.definition.value_types)
            chosen["columns"][text(f"name-{index}")] = heading_for(target, language if is_text else "")
    if not same_columns:
        chosen["label_column"] = ""
    return replace(
        importing.Options.of(job),
        class_key=class_key,
        create_stubs="create_stubs" in form,
        skip_invalid=False,
        reader_options={name: each for name, each in chosen.items() if each},
    )


def _shown(access: Access, job: ImportJob) -> dict[str, Any]:
    context: dict[str, Any] = {
        "options": job.reader_options,
        "classes": by_label(each for each in access.schema.classes.values() if each.creatable),
        "encodings": ENCODINGS,
        "separators": {"comma": _("Comma"), "semicolon": _("Semicolon"), "tab": _("Tab"), "bar": _("Bar")},
        "zones": _zones,
    }
    try:
        with importing.open_source(access, job) as source:
            preview = preview_of(source)
    except (UnreadableError, UnreadableSheetError) as error:
        return context | {
            "unreadable": str(error),
            "is_text": not job.name.lower().endswith(("xlsx", "xlsm")),
        }
    layout = preview.layout
    fields = layout.names.fields
    own = [each for each in Own if each not in CREDIT or any(map(takes_file, fields.values()))]
    labels = {each.value: each.label for each in own}
    properties = {key: layout.names.name_of(field) + " *" * field.required for key, field in fields.items()}
    matched = {key for column in layout.columns for key in column.meaning.keys}
    required = (
        (each for each in layout.resource_class.fields if each.required) if layout.resource_class else ()
    )
    separator = next((name for name, mark in SEPARATORS.items() if mark == layout.opened.separator), "")
    lines = [_line(preview, column, labels | properties) for column in layout.columns]
    return context | {
        "preview": preview,
        "layout": layout,
        "is_text": bool(layout.opened.encoding),
        "separator": context["separators"].get(separator, layout.opened.separator),
        "own": labels,
        "properties": properties,
        "lines": lines,
        "headings": [line.meaning for line in lines if line.column in preview.columns],
        "label_column": layout.own.get(Own.LABEL),
        "has_class_column": Own.CLASS in layout.own,
        "types": {
            name for key in matched & fields.keys() for name in fields[key].prop.definition.value_types
        },
        "lacking": [each.prop.label for each in required if each.prop.key not in matched],
        "undecided": any(each.error for each in layout.remarks),
    }


def _line(preview: Preview, column: Column, labels: dict[str, str]) -> _Line:
    layout = preview.layout

    def named(keys: tuple[str, ...]) -> str:
        return ", ".join(labels.get(key, key).removesuffix(" *") for key in keys)

    fields = [layout.names.fields[key] for key in column.meaning.keys if key in layout.names.fields]
    is_chosen = column.name in layout.options.columns and column.meaning.keys
    is_label = column is layout.own.get(Own.LABEL)
    return _Line(
        column,
        preview.examples[column.index],
        automatic=named(column.found.keys) if is_chosen or not column.fault else "",
        chosen=IGNORE if column.ignored else column.meaning.keys[0] if is_chosen else "",
        meaning=heading_for(named(column.meaning.keys), column.meaning.language),
        has_language=any(map(takes_language, fields)) and not column.meaning.part,
        fault="" if is_label else column.fault,
    )


@cache
def _zones() -> list[str]:
    return [
        "UTC",
        *sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc")),
    ]
