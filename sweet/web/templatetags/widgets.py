"""Draws an entry's widget."""

from django import template
from django.utils.safestring import SafeString

from sweet.web.editor.form import widget_of
from sweet.web.editor.widgets import Entry, Page

register = template.Library()


@register.simple_tag(takes_context=True)
def widget(context: template.Context, entry: Entry, page: Page) -> SafeString:
    chosen = widget_of(entry).fitting(entry, page)
    assert context.template is not None
    with context.push(entry=entry, widget=chosen, **chosen.context(entry, page)):
        return context.template.engine.get_template(chosen.template).render(context)
