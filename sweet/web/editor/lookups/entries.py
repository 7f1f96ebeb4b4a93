"""A blank entry that the page cannot copy from a template: an embedded record, or one of several ranges."""

import re

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from ontology.iris import new_id
from ontology.schema import Field
from ontology.values import Context
from sweet.web.access import class_or_404, project_view
from sweet.web.editor.form import FormField
from sweet.web.editor.lookups.asking import prefix_of, property_of, range_of
from sweet.web.editor.widgets import Page
from workflow.access import Access


@require_safe
@project_view
def blank_entry(request: HttpRequest, access: Access) -> HttpResponse:
    holder, prop = class_or_404(access, request.GET.get("class", "")), property_of(request, access)
    prefix, chosen = prefix_of(request), range_of(request, access)
    if chosen is None:
        raise Http404
    item = FormField(access.schema, holder.fields_by_property.get(prop.id) or Field(prop, 0, None), prefix)
    page = Page(access, Context(access.schema.lists), resource_class=holder)
    item.entries = [entry := item.fresh(page, "n" + re.sub("[^a-z0-9]", "", new_id().lower())[:12], chosen)]
    context = {"item": item, "entry": entry, "page": page, "code": access.project.shortcode}
    return render(request, "editor/entry.html", context)
