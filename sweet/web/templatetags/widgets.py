"""What the form's templates need beyond Django's own tags."""

from collections.abc import Mapping

from django import template
from django.utils.safestring import SafeString

from sweet.web.editor.widgets import Entry, Page, widget_of

register = template.Library()


@register.simple_tag(takes_context=True)
def widget(context: template.Context, entry: Entry, page: Page) -> SafeString:
    chosen = widget_of(entry).fitting(entry, page)
    assert context.template is not None
    with context.push(entry=entry, widget=chosen, **chosen.context(entry, page)):
        return context.template.engine.get_template(chosen.template).render(context)


@register.filter
def at(mapping: Mapping[str, object] | None, key: str) -> object:
    return mapping.get(key) if mapping else None
