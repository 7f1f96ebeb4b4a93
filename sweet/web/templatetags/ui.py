"""Template tags that every page uses."""

import json
from collections.abc import Mapping
from datetime import datetime
from functools import cache

from django import template
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.formats import date_format
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from ontology.schema import SchemaClass, SchemaProperty
from workflow.models import State

register = template.Library()


@register.simple_tag
def asset(name: str) -> str:
    """The address of a built file, whose name holds a hash of its content."""
    if settings.DEBUG:
        _manifest.cache_clear()
    return f"{settings.STATIC_URL}{_manifest()[name]}"


@cache
def _manifest() -> Mapping[str, str]:
    """Read once, because WhiteNoise too serves only the files that were there when the process started."""
    try:
        return dict(json.loads((settings.RESOURCES_DIR / "static" / "dist" / "manifest.json").read_text()))
    except FileNotFoundError:
        raise ImproperlyConfigured("The assets have not been built. Run `make assets`.") from None


@register.simple_tag
def icon(name: str) -> SafeString:
    sprite = asset("icons.svg")
    return format_html('<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', sprite, name)


@register.simple_tag(takes_context=True)
def state_badge(context: template.Context, state: State) -> SafeString:
    """All that a visitor sees is published, so it goes without saying."""
    if context.get("is_visitor"):
        return SafeString()
    tone = "review" if state.needs_complete and not state.public else state.graph
    return format_html('<span class="badge state state-{}">{}</span>', tone, state.label)


@register.simple_tag
def defined(entity: SchemaClass | SchemaProperty) -> SafeString:
    """Its label, which shows its definition on hover, on focus and on a tap."""
    if not entity.comment:
        return escape(entity.label)
    button = '<button type="button" class="defined" aria-description="{}" data-definition>{}</button>'
    return format_html(button, entity.comment, entity.label)


@register.simple_tag
def moment(when: datetime) -> SafeString:
    """A time in UTC, which the page's script turns into the reader's own."""
    return format_html('<time datetime="{}">{} UTC</time>', when.isoformat(), date_format(when, "j M Y, H:i"))
