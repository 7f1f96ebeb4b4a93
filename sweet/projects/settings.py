"""Changes a project's settings. Only what an admin has altered is written, and never over another's work."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ontology.checks.names import is_iri, is_language
from ontology.formats.project_json import limits
from ontology.models import Project
from ontology.storage import default_iri_base
from ontology.texts import Texts
from sweet.projects.columns import change_columns, why_not_administer
from sweet.projects.creating import longname_faults
from sweet.projects.identifiers import identifier_faults
from sweet.projects.model_iris import iris_under, with_shortcode
from sweet.projects.remodel import Change, apply_change
from sweet.projects.updating.judging import Judge
from sweet.projects.updating.words import aspect_name, plain_value
from sweet.resources.errors import Fault, InvalidError, StaleError
from sweet.resources.models import Resource
from workflow.access import Access
from workflow.models import Graph
from workflow.rules import RefusedError, why_not_write

MAX_TEXT = 20_000
MAX_ITEMS = 200
MAX_ITEM = 500
_COLUMNS = ("shortcode", "iri_base")
_PREFIX = re.compile(r"[^\W\d][\w.-]{0,49}")


@dataclass(frozen=True, kw_only=True)
class Settings:
    shortcode: str
    shortname: str
    longname: str
    descriptions: Texts = field(default_factory=dict)
    keywords: tuple[str, ...] = ()
    prefixes: Mapping[str, str] = field(default_factory=dict)
    legal: Mapping[str, str | list[str]] = field(default_factory=dict)
    public: bool = True
    iri_base: str = ""
    """Empty for the default."""

    @classmethod
    def of(cls, project: Project) -> "Settings":
        stored = {each.name: getattr(project, each.name) for each in fields(cls)}
        return replace(cls(**stored), keywords=tuple(project.keywords))


class UnconfirmedBaseError(RefusedError):
    """Records that others may have cited would get new IRIs."""


def change_settings(access: Access, seen: Settings, wanted: Settings, *, confirmed: bool = False) -> bool:
    """`seen` is what the admin started from. Says whether anything has changed."""
    if refusal := why_not_administer(access) or why_not_write(access):
        raise refusal
    now = Settings.of(access.project)
    after = _laid_over(now, seen, wanted)
    model = access.schema.definition
    is_default = after.iri_base == now.iri_base == default_iri_base(model)
    if is_default or not after.iri_base:
        after = replace(after, iri_base=default_iri_base(replace(model, shortcode=after.shortcode)))
    changed = {name: value for name, value in vars(after).items() if value != getattr(now, name)}
    if faults := list(_faults(access, after, changed)):
        raise InvalidError(faults)
    if "iri_base" in changed and not confirmed and (warning := base_warning(access)):
        raise UnconfirmedBaseError(warning)
    try:
        _store(access, changed)
    except IntegrityError:
        raise InvalidError(
            list(identifier_faults(after.shortcode, after.shortname, access.project))
        ) from None
    return bool(changed)


def why_shortcode_is_fixed(project: Project) -> str:
    if not Resource.objects.filter(project=project).exists():
        return ""
    return _(
        "The shortcode cannot change once there are records: it stands in their addresses and IRIs, "
        "and in those of the model."
    )


def base_warning(access: Access) -> str:
    """Empty while no record is published or withdrawn. One that was imported with an IRI keeps it."""
    states = [each.pk for each in access.workflow.states.values() if each.graph != Graph.WORKSPACE]
    records = Resource.objects.filter(project=access.project, state__in=states, parent=None, imported_iri="")
    count = records.count()
    message = ngettext(
        "{count} record has been published under the present base. With another base it gets a new IRI, "
        "and whoever has cited or linked the old one will no longer find it.",
        "{count} records have been published under the present base. With another base they get new IRIs, "
        "and whoever has cited or linked the old ones will no longer find them.",
        count,
    )
    return message.format(count=f"{count:,}") if count else ""


def iri_base_fault(base: str) -> str:
    if is_iri(base) and base.endswith(("/", "#")) and len(base) <= limits.IRI_BASE:
        return ""
    message = _('Give an address of at most {limit} characters that ends in "/" or "#", such as {example}.')
    return message.format(limit=limits.IRI_BASE, example="https://data.example.org/letters/")


def _laid_over(now: Settings, seen: Settings, wanted: Settings) -> Settings:
    judge = Judge(keeps_form_choices=False)
    after = Settings(**judge.attributes((), seen, now, wanted, list(vars(now))))
    if judge.clashes:
        message = _("Another admin has changed {what} to {value} since you opened this page.")
        told = (
            message.format(what=aspect_name(each.aspect, each.key), value=plain_value(each.ours))
            for each in judge.clashes
        )
        raise StaleError(" ".join(told))
    return after


def _faults(access: Access, after: Settings, changed: Mapping[str, Any]) -> Iterator[Fault]:
    """What is stored may come from a file that was allowed more, so only what changes is judged."""
    project = access.project
    yield from (f for f in identifier_faults(after.shortcode, after.shortname, project) if f.field in changed)
    if "shortcode" in changed and (message := why_shortcode_is_fixed(project)):
        yield Fault("shortcode", message)
    elif "iri_base" in changed and _is_well_coded(after) and (message := iri_base_fault(after.iri_base)):
        yield Fault("iri_base", message)
    if "longname" in changed:
        yield from (Fault("longname", each.message) for each in longname_faults(after.longname))
    yield from _entry_faults(project, changed)
    yield from _size_faults("keywords", changed.get("keywords", ()))
    yield from _size_faults("prefixes", list(changed.get("prefixes", ())))
    for key, value in changed.get("legal", {}).items():
        if value != project.legal.get(key):
            yield from _size_faults(key, [value] if isinstance(value, str) else value)


def _entry_faults(project: Project, changed: Mapping[str, Any]) -> Iterator[Fault]:
    for code, text in changed.get("descriptions", {}).items():
        if code and not is_language(code):
            message = _('"{code}" is not a language code. Use one such as "en" or "de-ch".')
            yield Fault("descriptions", message.format(code=code[:40]))
        if len(text) > MAX_TEXT and text != project.descriptions.get(code):
            message = _("A description can have at most {limit:,} characters.")
            yield Fault("descriptions", message.format(limit=MAX_TEXT))
    for prefix, namespace in changed.get("prefixes", {}).items():
        if project.prefixes.get(prefix) != namespace and not (
            _PREFIX.fullmatch(prefix) and is_iri(namespace)
        ):
            message = _('"{line}" is no prefix with its namespace. Write it like "{example}".')
            line = f"{prefix} {namespace}".strip()[:200]
            yield Fault("prefixes", message.format(line=line, example="dcterms http://purl.org/dc/terms/"))


def _is_well_coded(after: Settings) -> bool:
    """A base that merely follows a faulty shortcode is no second fault."""
    return after.shortcode.isalnum()


def _size_faults(name: str, items: list[str] | tuple[str, ...]) -> Iterator[Fault]:
    if len(items) > MAX_ITEMS or any(len(each) > MAX_ITEM for each in items):
        message = _("Give at most {count} entries, of at most {length} characters each.")
        yield Fault(name, message.format(count=MAX_ITEMS, length=MAX_ITEM))


@transaction.atomic
def _store(access: Access, changed: Mapping[str, Any]) -> None:
    project, model = access.project, access.schema.definition
    columns = {name: changed[name] for name in _COLUMNS if name in changed}
    own = {name: value for name, value in changed.items() if name not in columns}
    code = changed.get("shortcode", project.shortcode)
    told = [
        _("Changed {what} from {old} to {new}.").format(
            what=aspect_name(name), old=getattr(project, name), new=value
        )
        for name, value in columns.items()
    ]
    after = replace(with_shortcode(replace(model, **own), code), shortcode=model.shortcode)
    if after != model:
        summary = _summary(own) if own else _("Gave the model the IRIs of the new shortcode.")
        renamed = iris_under(model, code) if code != model.shortcode else {}
        change = Change(summary=summary, after=after, base_version=project.model_version, renamed=renamed)
        apply_change(access, change)
    if columns:
        change_columns(access, " ".join(told), **columns)


def _summary(changed: Mapping[str, Any]) -> str:
    told = []
    if "public" in changed:
        told.append(_("Made the project public.") if changed["public"] else _("Made the project private."))
    if others := [aspect_name(name) for name in changed if name != "public"]:
        told.append(_("Changed {what} of the project.").format(what=", ".join(others)))
    return " ".join(told)
