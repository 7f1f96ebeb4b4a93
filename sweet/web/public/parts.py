"""A type, property, list or term at its stable address, and the way from an IRI to its page."""

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from pyoxigraph import RdfFormat, serialize

from ontology.iris import KB, OWL, RDF, RDFS, XSD
from standoff.characters import clean_text
from sweet.exchange.exporting import RDF_FORMATS
from sweet.resources.former import recall_former
from sweet.resources.queries.absences import absence_of
from sweet.triplestore.parts import part_triples
from sweet.web.access import open_view, whole_number
from sweet.web.frame import Crumb, render_page
from sweet.web.glossary.entries import Entry, glossary_of
from sweet.web.links import grid_url, project_url
from sweet.web.public.addresses import (
    links_for,
    part_address,
    record_address,
    records_called,
    term_id,
    terms_by_id,
)
from sweet.web.public.citing import Head
from sweet.web.public.formats import Syntax, negotiated, plain
from sweet.web.workbench.grid.address import Address
from workflow.access import Access

MOST_RELATED = 300
MOST_FILTERS = 10
_PREFIXES = {"rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD}


def _find(access: Access, kind: str, part_id: str) -> Entry | None:
    """None for a part that the model once had. A term that was renamed or merged gives today's."""
    schema, former, number = access.schema, recall_former(access.schema), whole_number(part_id) or 0
    iri: str | None
    if kind == "term":
        once = (each for each in former.terms if term_id(each) == part_id)
        iri = terms_by_id(access.project).get(part_id) or next(map(former.successor, once), None)
    elif kind == "list":
        iri = next((each for each in schema.lists.by_iri if schema.node_ids[each] == number), None)
    else:
        found = (schema.classes_by_id if kind == "type" else schema.properties_by_id).get(number)
        iri = found.iri if found else None
    if iri is None:
        raise Http404
    entry = glossary_of(access.project).find(kind, iri)
    if entry is None and iri.startswith(KB):
        raise Http404
    return entry


def _page(request: HttpRequest, access: Access, kind: str, part_id: str) -> HttpResponse:
    if (entry := _find(access, kind, part_id)) is None:
        return render_page(request, access, "public/gone.html", {}, status=410)
    address = part_address(access, entry)
    if not address.endswith(f"/{part_id}"):
        return HttpResponseRedirect(address)
    names = {"type": _("Type"), "property": _("Property"), "list": _("List"), "term": _("Term")}
    context = {
        "head": Head(entry.label, entry.definition or f"{names[kind]} · {access.project.name}", address),
        "entry": entry,
        "kind": names[kind],
        "relations": [
            (related, [(each, part_address(access, each)) for each in related.entries])
            for related in glossary_of(access.project).relations(entry, MOST_RELATED)
        ],
        "other_labels": [pair for pair in entry.named.labels.items() if pair[1] != entry.label],
        "uses": _uses(access, entry),
    }
    crumbs = [Crumb(_("Glossary"), project_url(access, "glossary", kind=kind)), Crumb(entry.label)]
    return render_page(request, access, "public/part.html", context, crumbs=crumbs)


def _uses(access: Access, entry: Entry) -> list[tuple[str, str]]:
    """The words and the addresses of the links to its records."""
    schema = access.schema
    if entry.kind == "type" and not schema.classes_by_iri[entry.iri].embedded:
        return [(_("Show the records"), grid_url(access, schema.classes_by_iri[entry.iri]))]
    if entry.kind != "term":
        return []
    holders = {iri for iri, each in schema.lists.by_iri.items() if entry.iri in each.terms}
    props = [
        each
        for each in schema.properties.values()
        if holders.intersection(each.definition.range_lists)
        and (access.is_member or not each.definition.private)
    ]
    return [
        (
            _("Records with this as “{field}”").format(field=each.label),
            Address(access, ((f"is.{each.key}", entry.iri),)).url,
        )
        for each in props[:MOST_FILTERS]
    ]


def _data(request: HttpRequest, access: Access, syntax: Syntax, kind: str, part_id: str) -> HttpResponse:
    if (entry := _find(access, kind, part_id)) is None:
        return plain(_("This is no longer part of the project's model."), 410)
    address = part_address(access, entry)
    if not address.endswith(f"/{part_id}"):
        return HttpResponseRedirect(address + request.path.rpartition(part_id)[2].rstrip("/"))
    triples, rdf_format = part_triples(access.project, entry.named), RDF_FORMATS[syntax.export]
    own = {"kb": KB} if access.project.profile == "knora" else {}
    prefixes = _PREFIXES | own if rdf_format == RdfFormat.TURTLE else None
    return HttpResponse(serialize(triples, format=rdf_format, prefixes=prefixes), syntax.content_type)


part = negotiated(open_view(_page), _data)


@require_safe
@open_view
def resolve(request: HttpRequest, access: Access) -> HttpResponse:
    """For the IRIs that lead elsewhere or nowhere, as Knora's and imported ones do."""
    iri = clean_text(request.GET.get("iri", "")).strip()
    iri = recall_former(access.schema).successor(iri)
    if link := links_for(access, [iri]).get(iri):
        return HttpResponseRedirect(link.url, status=303)
    resource = records_called(access, [iri]).get(iri)
    if resource and absence_of(access, resource.uid):
        return HttpResponseRedirect(record_address(access, resource.uid), status=303)
    raise Http404
